# Thirty ages, whose adults eat their young. One fleet takes the old, and one the young.
time: discrete
indices: {a: {from: 1, to: 30}}
define:
  w[a]: (1 - exp(-0.18*a))^3
  v[a]: 1/(1 + exp(5 - a))
  Z[a]: 0.15 + E*v[a] + F*(1 - v[a])
  S: sum(a, if(a >= 5, w[a]*N[a], 0))
equations:
  N[first]: dev*1.5*K*S*exp(-0.4*S)
  N[a]: N[a-1]*exp(-Z[a-1])
  N[last]: N[last-1]*exp(-Z[last-1]) + N[last]*exp(-Z[last])
parameters: {K: 2, E: 0.2, F: 0}
noise: {dev: {lognormal: 0.2}}
species: {stock: "sum(a, w[a]*N[a])"}
outputs: {seen: S}
effort: E
fleets:
  E: sum(a, E*v[a]/Z[a]*(1 - exp(-Z[a]))*w[a]*N[a])
  F: sum(a, F*(1 - v[a])/Z[a]*(1 - exp(-Z[a]))*w[a]*N[a])
