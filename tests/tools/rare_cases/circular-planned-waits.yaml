# After a stop has ended early, three vehicles each wait for the planned time of the next.
format: 1
seed: 3680
fleet:
  count: 3
  speed: 1
  buffer: 1
  load_time: 0
  unload_time: 4.783
  acceleration: 0.5
  turn_speed: 29.245423908817727
  corner_angle: 78.66811592259522
  reverse: false
  start: random
disturbances:
  events:
    - {at: 25, stop: v2, for: 180.582}
    - {at: 194.848, stop: v3, for: 43.949}
    - {at: 72, close_lane: {from: "8", to: "9"}, for: 95.001}
    - {at: 35.726, cancel: "5"}
    - {at: 38, cancel: "3"}
  stops: [{per_hour: 193.89183035523632, mean: 5.138223744386089}, {per_hour: 3, mean: 400}]
  handling: 0.6011078723480818
planner:
  assignment: {name: matching}
  anchor: {name: home}
  ordering: {name: oldest-first}
  update: reassign
  search: star
  heuristic: zero
  links: swept
  subdivide: 1
  reserver: boundary
  anchoriser: naive
  weight: 1
  stop_by_stop: true
  effort: 2
  execution: guarded
  charging: {name: opportunity}
layout:
  nodes:
    - {id: "0", x: 4.692717713868771, y: 3.183501359163176, no_wait: true}
    - {id: "1", x: 6.273833744486533, y: 2.828851282820286}
    - {id: "2", x: 5.893457783530264, y: 4.251596273849284}
    - {id: "3", x: 6.637213374832721, y: 0.18282828156057862}
    - {id: "4", x: 5.9637729188385356, y: 1.3864396927759972}
    - {id: "5", x: 2.618800246259713, y: 4.656418669990858}
    - {id: "6", x: 2.9149059791554413, y: 3.4822437384545717}
    - {id: "7", x: 13.827176396218885, y: 1.085327059378351}
    - {id: "8", x: 14.687044754531836, y: 0.7011162858106422}
    - {id: "9", x: 10.042708138523675, y: 5.981409467771668}
    - {id: "10", x: 10.039087475860818, y: 4.166433001687468}
    - {id: "11", x: 10.029180487056356, y: 6.46830283084128, no_wait: true}
    - {id: "12", x: 15.02008524691609, y: 6.325859327390377}
    - {id: "13", x: 11.676178961545261, y: -1.3546285531472528}
  edges:
    - {from: "0", to: "1", one_way: true, max_speed: 0.8791334089230578, via: [[5.461020414692416, 2.906956732878559]]}
    - {from: "1", to: "0", one_way: true, max_speed: 0.8791334089230578}
    - {from: "1", to: "2", one_way: true}
    - {from: "2", to: "3", max_speed: 0.9281653761450119}
    - {from: "3", to: "4", one_way: true, via: [[6.512735749084322, 0.5082841110327884], [6.359003131169157, 0.8173712893927615], [6.176015521087229, 1.1100898166404978]]}
    - {from: "4", to: "3", one_way: true}
    - {from: "4", to: "5", one_way: true}
    - {from: "5", to: "0", one_way: true}
    - {from: "2", to: "6", via: [[4.755020036592737, 4.558786717868119], [3.762169435134463, 4.302335872736549]]}
    - {from: "7", to: "8", max_speed: 0.7353564919151951, via: [[14.321464971821333, 1.037247590213561]]}
    - {from: "8", to: "9", one_way: true}
    - {from: "9", to: "10", one_way: true, via: [[10.04207117401359, 5.618414000664967], [10.041390625492262, 5.255418620503197], [10.04066649295969, 4.892423327286357], [10.039898776415876, 4.529428121014448]]}
    - {from: "10", to: "11", via: [[9.724279923103156, 5.316034339253083]]}
    - {from: "11", to: "12", one_way: true, via: [[10.85476415476836, 6.226143977712174], [11.682841339386208, 6.071352432271316], [12.513412040909907, 6.003928194518708], [13.346476259339454, 6.023871264454349], [14.182033994674846, 6.131181642078238]]}
    - {from: "12", to: "7"}
    - {from: "10", to: "12", one_way: true}
    - {from: "12", to: "7", one_way: true}
    - {from: "10", to: "7", one_way: true}
    - {from: "10", to: "11"}
    - {from: "11", to: "10", one_way: true, via: [[10.280324517050897, 5.318427492635282]]}
    - {from: "7", to: "13", via: [[13.268755970184664, 0.9581557161881777], [12.794047236891679, 0.757186458226843], [12.403050196339926, 0.48241928549434676], [12.09576484852941, 0.1338541979906892], [11.872191193460125, -0.28850880428413017], [11.732329231132077, -0.7846697213301105]]}
  # These are slots, and the anchors among them are: []
  anchors: ["13", "9", "10", "12"]
  stations: ["10", "12", "13"]
demands:
  list:
    - {id: "5", release: 0, pickup: "12", dropoff: "10"}
    - {id: "4", release: 4, pickup: "10", dropoff: "10", deadline: 64}
    - {id: "3", release: 4, pickup: "10", dropoff: "13"}
    - {id: "2", release: 4, pickup: "13", dropoff: "13", priority: 1, vehicle: v1}
    - {id: "1", release: 17, pickup: "10", dropoff: "12", priority: 1}
