# The competitor is absent while nobody fishes, and takes over at MSY.
model:
  equations: {x0: 'p0*x0*(1 - x0/p1) -p2*x0*x1', x1: 'p3*x1*(1 - x1/p4) -p5*x1*x0 -p6*x1/(p7 + x1)'}
  parameters: {p0: 1.0106, p1: 1.2984, p2: 1.4602, p3: 1.184, p4: 1.136, p5: 0.3703, p6: 0.1143, p7: 0.1502}
  species: {x0: 'x0', x1: 'x1'}
  effort: p6
  yield: 'p6*x1/(p7 + x1)'
