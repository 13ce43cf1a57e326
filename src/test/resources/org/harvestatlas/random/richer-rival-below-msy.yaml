# Just below MSY a rival with both species appears, and yields less.
model:
  equations: {x0: 'p0*x0*(1.5*x0/(p2 + x0) - 0.2 - x0/p1) -p3*x0*x1', x1: 'p4*x1*(1.5*x1/(p6 + x1) - 0.2 - x1/p5) -p7*x1*x0 -p8*x1'}
  parameters: {p0: 1.4445, p1: 0.809, p2: 0.081, p3: 0.6074, p4: 1.4212, p5: 1.3804, p6: 0.0554, p7: 0.3275, p8: 0.0756}
  species: {x0: 'x0', x1: 'x1'}
  effort: p8
  yield: 'p8*x1'
