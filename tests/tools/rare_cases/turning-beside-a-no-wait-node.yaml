# A vehicle could spend a wait turning to and fro beside a no_wait node, in a lane that then closes.
format: 1
seed: 11001168
fleet:
  classes:
    - name: a
      count: 11
      speed: 0.35358719263714716
      buffer: 0.6891021349491278
      load_time: 6.592
      unload_time: 0
      deceleration: 0.23410091386401413
      turn_speed: 36.01195306852665
      corner_angle: 113.68756124048673
      reverse: false
      battery: {capacity: 3.376434731115518, driving: 300, standing: 0, charging: 393.6341158670268, start: 0.6249995006796345}
  start: random
disturbances:
  events:
    - {at: 130, stop: v11, for: 70.669}
    - {at: 174.729, close_lane: {from: "17", to: "4"}, for: 171.001}
    - {at: 23.234, cancel: "14"}
    - {at: 98, cancel: "6"}
    - {at: 106, cancel: "7"}
  stops: [{per_hour: 150.6798961801563, mean: 10.0974129497673}, {per_hour: 3, mean: 400}]
  handling: 0.42226995481183693
planner:
  assignment: {name: matching}
  anchor: {name: random}
  ordering: {name: priority}
  update: reassign
  search: full
  heuristic: table
  links: swept
  subdivide: {pieces: 1, max_length: 5.598503438853765}
  reserver: naive
  anchoriser: naive
  weight: 1.6658728293219265
  stop_by_stop: false
  effort: 1
  execution: guarded
layout:
  nodes:
    - {id: "0", x: 17.598247468116398, y: 1.0069133731991398}
    - {id: "1", x: 20.45739857716591, y: 6.388930131047895}
    - {id: "2", x: 17.63378694712644, y: 12.371224582947209}
    - {id: "3", x: 17.978562909239614, y: 6.302923777125853, no_wait: true}
    - {id: "4", x: 12.225022058243312, y: 7.00230656062475, no_wait: true}
    - {id: "5", x: 17.141418216970486, y: 15.701749140451106}
    - {id: "6", x: 25.946334849651787, y: 5.438168638267707, no_wait: true}
    - {id: "7", x: 2.928078687785778, y: 27.371187551886173}
    - {id: "8", x: 18.254060105022763, y: 22.336304521161097, charger: true}
    - {id: "9", x: 23.54315002894665, y: 22.18621677858862, charger: true}
    - {id: "10", x: 17.63378694712644, y: 12.371224582947209}
    - {id: "11", x: 24.031779533452685, y: 14.292477268359894}
    - {id: "12", x: 16.44037791272818, y: 8.206368041341086, charger: true}
    - {id: "13", x: 2.7129087170038426, y: 21.903305526176027, no_wait: true}
    - {id: "14", x: 20.520909357150074, y: 10.359525261642853}
    - {id: "15", x: 14.553399032788562, y: 21.734231086693082, charger: true}
    - {id: "16", x: 11.1645399071542, y: 9.774278104354511}
    - {id: "17", x: 12.592569090471105, y: 2.05034748666334, charger: true}
    - {id: "18", x: 18.28910911338847, y: 11.447880214391628}
    - {id: "19", x: 20.387194943984415, y: 19.362393001829886}
    - {id: "20", x: 22.38668088652983, y: 13.411670286415827, charger: true}
    - {id: "21", x: 24.33276744884761, y: 11.15900275389377, charger: true}
    - {id: "22", x: 6.030111527027277, y: 16.1186699667065}
  edges:
    - {from: "0", to: "1", one_way: true, max_speed: 1.0224998069039248}
    - {from: "1", to: "2", one_way: true}
    - {from: "2", to: "3", one_way: true}
    - {from: "3", to: "4"}
    - {from: "4", to: "5", one_way: true, length: 2.0437573638072686}
    - {from: "5", to: "6", length: 14.394156517957}
    - {from: "6", to: "7", one_way: true, length: 5.96068075119322}
    - {from: "7", to: "8", one_way: true}
    - {from: "8", to: "9"}
    - {from: "9", to: "10"}
    - {from: "10", to: "11", one_way: true}
    - {from: "11", to: "12", length: 7.677493614278697}
    - {from: "12", to: "13", one_way: true, via: [[14.974880323935023, 11.313438134276732], [13.180417157610838, 14.09080935569378], [11.056988413755628, 16.538481705592233], [8.604594092369393, 18.656455183972092], [5.823234193452128, 20.444729790833357]]}
    - {from: "13", to: "14", one_way: true}
    - {from: "14", to: "15"}
    - {from: "15", to: "16", max_speed: 0.7218901225804579}
    - {from: "16", to: "0"}
    - {from: "9", to: "14", one_way: true, length: 12.612398697720563, via: [[24.605132000928602, 17.71516455424005], [23.59771844366308, 13.772934048591463]]}
    - {from: "10", to: "15", one_way: true}
    - {from: "14", to: "8", max_speed: 0.644966576672279}
    - {from: "7", to: "3", one_way: true}
    - {from: "6", to: "11"}
    - {from: "12", to: "1", one_way: true, via: [[17.99923495488931, 6.303795844901122]]}
    - {from: "1", to: "12", one_way: true}
    - {from: "4", to: "17"}
    - {from: "11", to: "18"}
    - {from: "5", to: "19"}
    - {from: "10", to: "20", via: [[19.282636540038226, 12.423159489026027], [20.866934519839354, 12.769974723515565]]}
    - {from: "1", to: "21"}
    - {from: "13", to: "22"}
  # These are slots, and the anchors among them are: ["17", "21", "19", "22", "0"]
  anchors: ["8", "9", "12", "15", "17", "20", "21", "19", "22", "0", "16", "7"]
  stations: ["1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12", "13", "14", "15", "16", "18", "20"]
demands:
  list:
    - {id: "14", release: 1, pickup: "9", dropoff: "16", deadline: 61, class: a}
    - {id: "13", release: 7, pickup: "10", dropoff: "20", priority: 1, deadline: 67}
    - {id: "12", release: 18, pickup: "6", dropoff: "2", deadline: 78}
    - {id: "11", release: 36, pickup: "16", dropoff: "7"}
    - {id: "10", release: 36, pickup: "2", dropoff: "6"}
    - {id: "9", release: 40, pickup: "13", dropoff: "14"}
    - {id: "8", release: 59, pickup: "3", dropoff: "14"}
    - {id: "7", release: 76, pickup: "3", dropoff: "10", class: a}
    - {id: "6", release: 90, pickup: "13", dropoff: "7"}
    - {id: "5", release: 90, pickup: "18", dropoff: "6"}
    - {id: "4", release: 90, pickup: "9", dropoff: "4"}
    - {id: "3", release: 90, pickup: "11", dropoff: "16", deadline: 150}
    - {id: "2", release: 91, pickup: "14", dropoff: "15", priority: 1, vehicle: v8}
    - {id: "1", release: 91, pickup: "12", dropoff: "5", priority: 1}
