# Twelve size classes that grow on one food, and spawn in spring.
season: 1
indices: {s: {from: 1, to: 12}}
define:
  fed: R/(1 + R)
  spawn: 1 + cos(6.283185307179586*(t - 0.25))
  Z[s]: 0.25 + if(s > 4, E, F)
equations:
  R: 2*(K - R) - 0.15*fed*sum(s, s*N[s])
  N[first]: dev*spawn*0.4*fed*sum(s, if(s > 4, s*N[s], 0)) - (3*fed + Z[first])*N[first]
  N[s]: 3*fed*N[s-1] - (3*fed + Z[s])*N[s]
  N[last]: 3*fed*N[last-1] - Z[last]*N[last]
parameters: {K: 2, E: 0.2, F: 0}
noise: {dev: {lognormal: 0.2}}
species: {food: R, stock: "sum(s, s*N[s])"}
outputs: {seen: R}
effort: E
fleets: {E: "E*sum(s, if(s > 4, s*N[s], 0))", F: "F*sum(s, if(s > 4, 0, s*N[s]))"}
