layout: {file: site.map, cell: 2, anchors: auto}
fleet: {count: 2, buffer: 1, start: random}
demands: {file: orders.csv}
