# Made-up scripts, each after a title. The lines that start with "#>" give the model that R means by
# the script, worked out by hand: its equations, then its parameters. DeSolveIT has R run them.

## with, and values that change before and after the call
web <- function(time, state, pars) {
  with(as.list(c(state, pars)), {
    eaten <- attack.rate * N * P / (1 + attack.rate * h * N)
    dN = r * N * (1 - N / K) -
      eaten
    dP = c * eaten - T * P
    return(list(c(dN, dP), eaten = eaten, clock = time))
  })
}
size <- 2
pars <- c(r = 1, K = 1.5, attack.rate = 1, h = 1, c = 1, T = 0.5)
pars["K"] <- size
out <- as.data.frame(ode(func = web, c(N = 1, P = 0.2), seq(0, 2, length.out = 5), parm = pars))
pars["K"] <- 8
ode(c(N = 1, P = 0.2), 0:2, web, pars)
#> N: r*N*(1 - N/K) - attack_rate*N*P/(1 + attack_rate*h*N); P: c*attack_rate*N*P/(1 + attack_rate*h*N) - T*P
#> r: 1, K: 2, attack_rate: 1, h: 1, c: 1, T: 0.5

## positions, named by the variables that take them
pond = function(t, y, p) {
  x = y[1]; y = y[2]
  gamma = p[1]; D = p[[2]]
  dy <- numeric(2)
  dy[1] <- gamma*x - x*y
  dy[2] <- x*y - D*y*p[3]
  list(dy)
}
lsoda(c(1, 2), 0:2, pond, c(2, 1/2, 3))
#> x: gamma*x - x*y; y: x*y - D*y*p3
#> gamma: 2, D: 0.5, p3: 3

## positions, named by the variables that gave them
r <- 2; K <- 30; Q <- 0.5
quota <- function(t, B, parms) list(parms[1]*B*(1 - B/parms[2]) - parms[3] + 0*r)
lsoda(10, 0:2, quota, parms = c(r, K, Q))
#> B: r*B*(1 - B/K) - Q
#> r: 2, K: 30, Q: 0.5

## an unnamed list, so that the function reads globals
a <- 1; b <- 2
values <- list(a, b)
a <- 0.25
f <- function(t, y, p) with(as.list(p), list(a*y[1] - b*y[1]^2))
ode(c(n = 1), 0:2, f, values)
#> n: a*n - b*n^2
#> a: 0.25, b: 2

## c joins names, so that the global is read
r <- 3
base <- c(r = 1, K = 4)
f <- function(t, y, p) with(as.list(c(y, p)), list(r*N*(1 - N/K) - r.r*N))
ode(c(N = 1), 0:2, f, c(r = base["r"], K = base[["K"]]))
#> N: r*N*(1 - N/K) - r_r*N
#> r: 3, K: 4, r_r: 1

## the first of two equal names wins
f <- function(t, y, p) with(as.list(c(y, p)), list(c(a - N)))
ode(c(N = 1), 0:2, f, c(a = 2, N = 50, a = 7))
#> N: a - N
#> a: 2

## precedence
f <- function(t, y, p) list(p[["a"]] + p["b"] + p["c"] + p["d"] + p["e"] - y**2)
ode(c(N = 1), 0:2, f, c(a = -2^2, b = 2^3^2/512, c = 2*7%%4, d = -1%%12, e = 2^-1^2 + 7%/%2 + sum(-1:2) + 0x10L + !0))
#> N: a + b + c + d + e - N^2
#> a: -4, b: 1, c: 6, d: 11, e: 22.5

## a line that starts with a sign is a new statement
f <- function(t, y, p) {
  dN <- p$growth*y
    - y^2
  dN <- (dN
    - 2*y)
  list(dN)
}
ode(c(N = 1), 0:2, f, list(growth = 1))
#> N: growth*N - 2*N
#> growth: 1

## lists, nested functions, default arguments and a partial name
holling <- function(x, a, h = 1/a) a*x/(1 + a*h*x)
f <- function(t, y, p, m = 0.3, extra = 0) {
  grow <- function(x) p$prey$r*x*(1 - x/p$cap)
  list(c(grow(y["x"]) - holling(a = p$a, y["x"])*y["z"], y[["z"]]*(holling(y[1], p$a) - m - extra)))
}
p <- list(prey = list(r = 1), capacity = 3)
p$a <- 2
p <- modifyList(p, list(capacity = 5))
ode(c(x = 1, z = 1), 0:2, f, p, extra = 0.1)
#> x: prey_r*x*(1 - x/capacity) - a*x*z/(1 + x); z: z*(a*x/(1 + x) - m - extra)
#> prey_r: 1, capacity: 5, a: 2, m: 0.3, extra: 0.1

## vectors, and rates returned through a variable
k <- 2
f <- function(t, n, p) {
  total <- sum(n)
  rates <- k*c(1, 0.5)*n*(1 - total/p[c("K1", "K2")])
  result <- list(rates)
  result
}
start <- rep(0.5, 2)
names(start) <- paste0("N", 1:2)
rk4(start, seq(0, 2, by = 0.002), f, c(K = c(3, 4)))
#> N1: k*N1*(1 - (N1 + N2)/K1); N2: k*0.5*N2*(1 - (N1 + N2)/K2)
#> K1: 3, K2: 4, k: 2

## choices, clamps and early returns
f <- function(t, y, p) {
  y[y < 0] <- 0
  with(as.list(c(y, p)), {
    if (N < 0.6) return(list(c(1, -P)))
    H <- 0
    if (N > limit && fishing) {
      H <- E*N
    }
    else if (N > 1.2) H <- 0.1
    list(c(N*(3 - N) - H, ifelse(N >= 1, -pmin(P, 1), max(0, N - P, -1))))
  })
}
ode(c(N = 1.6, P = 2), 0:2, f, c(limit = 1.5, E = 0.4, fishing = TRUE))
#> N: if(N < 0.6, 1, N*(3 - N) - if((N > limit)*abs(fishing) > 0, E*N, if(N > 1.2, 0.1, 0))); P: if(N < 0.6, -P, if(N >= 1, -min(P, 1), max(0, N - P)))
#> limit: 1.5, E: 0.4, fishing: 1

## a matrix and a loop
A <- matrix(c(1, 0.5, 0.25, 1), nrow = 2, byrow = TRUE)
A[2, 2] <- 2
f <- function(t, x, p) {
  pressure <- A %*% x
  dx <- rep(NA, p$n)
  for (i in 1:p$n) dx[i] <- p$r[i]*x[i]*(1 - pressure[i]) - sum(A[, i]*x)/10
  list(dx)
}
ode(c(0.1, 0.2), 0:2, f, list(n = 2, r = c(1, 2)))
#> x1: r1*x1*(1 - A1_1*x1 - A1_2*x2) - (A1_1*x1 + A2_1*x2)/10; x2: r2*x2*(1 - A2_1*x1 - A2_2*x2) - (A1_2*x1 + A2_2*x2)/10
#> r1: 1, r2: 2, A1_1: 1, A2_1: 0.25, A1_2: 0.5, A2_2: 2

## the first call is in a wrapper, in a loop
p <- c(r = 1, K = 9)
simulate <- function(p, n0 = 2, ...) {
  logistic <- function(t, y, p) with(as.list(c(p, y)), list(r*N*(1 - N/K)))
  c(N = n0) |> ode(times = 0:2, func = logistic, parms = p, ...)
}
for (K in seq(4, 8, 2)) {
  if (K < 5) next
  p["K"] <- K
  simulate(p, method = "ode45")
}
#> N: r*N*(1 - N/K)
#> r: 1, K: 6

## the first call is in sapply, by do.call
model <- \(t, y, p) with(as.list(c(y, p)), list(r - N))
sapply(c(3, 4), function(r) do.call(ode, list(y = c(N = 1), times = 0:2, func = model, parms = c(r = r))))
#> N: r - N
#> r: 3

## a function that is made by another, and attached values
attach(list(m = 0.5))
make <- function(type) {
  function(t, y, p) {
    loss <- switch(type, flat = , constant = m, linear = m*y, stop("no such type"))
    list(1 - loss)
  }
}
2 -> unused
ode(c(N = 1), 0:2, make("linear"), NULL)
#> N: 1 - m*N
#> m: 0.5

## variables made from names
f <- function(t, y, p) {
  list2env(as.list(y), envir = environment())
  for (name in names(p)) assign(name, p[[name]])
  rate <- 0.5
  list(c(dN = a - rate*N - log(N, base = 10) + exp(-N)*atan(N)))
}
ode(c(N = 1), 0:2, f, setNames(3, "a"))
#> N: a - rate*N - log(N)/log(10) + exp(-N)*atan(N)
#> a: 3, rate: 0.5

## the rest of the script is skipped, however odd
text <- "f <- function(t, y, p) list(0) # it's \" not code"
raw <- r"-(ode(c(N = 1), "0:1", f) )-"
`odd name` <- y ~ x | g; z <- 1i; s <- quote(r <- 99)
r <- 1
setter <- function() r <- 50
table <- data.frame(x = 1:3)[-1, , drop = FALSE]
walk <- numeric(5000)
for (i in 2:5000) walk[i] <- walk[i - 1] + rnorm(1)
if (FALSE) r <- 7
f <- function(t, y, p) { cat(""); list(r - y) }
ode(c(N = 2), 0:2, f, 0)
#> N: r - N
#> r: 1

## a row of a table, and a branch that is never taken
sets <- data.frame(size = c(2.5, 7), loss = 0.5, name = c("small", "large"))
f <- function(t, y, p) {
  d <- y*0
  for (i in seq_along(y)) d[i] <- ifelse(i == 1, p["size"], y[i - 1]) - p["loss"]*y[i]
  list(d)
}
for (i in nrow(sets):1) ode(round(c(0.5, sets[1, "size"])), 0:2, f, unlist(sets[i, 1:2]))
#> y1: size - loss*y1; y2: y1 - loss*y2
#> size: 7, loss: 0.5

## a season
f <- function(t, y, p) with(as.list(c(y, p)), list(N*(1 + a*sin(2*pi*t) - N) - ifelse(t %% 1 < 0.25, E, 0)*N))
ode(c(N = 1), 0:2, f, c(a = 0.5, E = 1), hmax = 0.001)
#> N: N*(1 + a*sin(2*pi*t) - N) - if(mod(t, 1) < 0.25, E, 0)*N
#> a: 0.5, E: 1

## iteration gives the next state
f <- function(t, y, p) with(as.list(c(y, p)), list(N*exp(r*(1 - N))))
ode(c(N = 0.1), 0:2, f, c(r = 1.5), method = "iteration")
#> N[t+1]: N*exp(r*(1 - N))
#> r: 1.5

## values worked out before the call, in a chain
M <- 0.2
F <- 0.1
Z <- M + F
survival <- exp(-Z)
f <- function(t, y, p) with(as.list(c(y, p)), list(R*survival - Z*N))
ode(c(N = 1), 0:2, f, c(R = 3, M = M, Fmort = F, Z = Z))
#> N: R*exp(-(M + Fmort)) - (M + Fmort)*N
#> R: 3, M: 0.2, Fmort: 0.1

## values worked out in a list, by a helper and by ifelse
make <- function(r = 1, K = 4) list(r = r, K = K, crowding = r/K)
p <- within(make(K = 5), { E <- 0.3; H <- ifelse(E > 0.25, 0.25, E) })
p$half <- p$K/2
f <- function(t, y, p) list(p$r*y - p$crowding*y^2 - p$H*y^2/(p$half + y))
ode(c(N = 1), 0:2, f, p)
#> N: r*N - r/K*N^2 - min(E, 0.25)*N^2/(K/2 + N)
#> r: 1, K: 5, E: 0.3

## values worked out item by item, in a loop and in a matrix
M <- rep(0.2, 2); E <- 0.5; q <- c(0.1, 0.4)
Z <- numeric(2)
for (i in 1:2) Z[i] <- M[i] + q[i]*E
A <- matrix(c(0, E, -E, 0), 2)
f <- function(t, y, p) list(1 - p$Z*y + A %*% y)
ode(c(a = 1, b = 1), 0:2, f, list(Z = Z, E = E, M = M, q = q))
#> a: 1 - (0.2 + 0.1*E)*a + A1_1*a - E*b; b: 1 - (0.2 + 0.4*E)*b + E*a + A2_2*b
#> E: 0.5, A1_1: 0, A2_2: 0

## values that follow no other parameter
doubling <- 2; m <- 0.5
r <- log(2)/doubling
K <- 3; K <- K*10
E1 <- E2 <- 0.1
p <- c(r = r, K = K, E1 = E1, E2 = E2, m1 = m, m2 = m)
f <- function(t, y, p) with(as.list(c(y, p)), list(r*N*(1 - N/K) - (E1 + 2*E2 + m1 - m2/2)*N))
ode(c(N = 1), 0:2, f, p)
#> N: r*N*(1 - N/K) - (E1 + 2*E2 + m1 - m2/2)*N
#> r: 0.34657359027997264, K: 30, E1: 0.1, E2: 0.1, m1: 0.5, m2: 0.5

## Euler's method in years
f <- function(t, y, p) with(as.list(c(y, p)), list(c(r*N*(1 - N) - N*P, N*P - P/2)))
ode(c(N = 0.5, P = 0.1), 1990:2000, f, c(r = 2.2), meth = "eul")
#> N[t+1]: N + r*N*(1 - N) - N*P; P[t+1]: P + N*P - P/2
#> r: 2.2

## Euler's function, in more steps of two than a vector holds
euler(c(N = 0.5), seq(0, 6000, by = 2), function(t, y, r) list(r*y*(1 - y)), 1.1)
#> N[t+1]: N + 2*r*N*(1 - N)
#> r: 1.1

## Euler's method as an rkMethod
rk(c(N = 0.5), 0:5, function(t, y, r) list(r*y*(1 - y)), 2.1, method = rkMethod("euler"))
#> N[t+1]: N + r*N*(1 - N)
#> r: 2.1

## Euler's method in small pieces of whole steps
ode(c(N = 0.5), 0:1, function(t, y, r) list(r*y*(1 - y)), 1, "euler", hini = 1/4096)
#> N: r*N*(1 - N)
#> r: 1

## further arguments, through dots and by the start of a name
loss <- function(N, E = 0, quota = 0) E*N + quota
f <- function(t, y, p, supply = 0, ...) list(supply - loss(y, ...) - list(...)$E*y^2)
ode(c(N = 1), 0:2, f, NULL, sup = 2, E = 0.5, quo = 0.25)
#> N: supply - E*N - quo - E*N^2
#> supply: 2, E: 0.5, quo: 0.25

## a further argument that the solver takes for its tolerance
f <- function(t, y, p, a = 2) list(a - y)
ode(c(N = 1), 0:2, f, NULL, a = 1e-9)
#> N: a - N
#> a: 2

## negative and zero subscripts, and tests for NaN that cannot be met
f <- function(t, y, p) {
  d <- sum(p[c(0, -1)], na.rm = TRUE) - y^2/2
  if (is.nan(1/y)) stop("no stock")
  list(ifelse(is.na(d), 0, d))
}
ode(c(N = 1), 0:2, f, c(a = 1, b = 2, c = 3, d = 4)[c(-4, 0)])
#> N: b + c - N^2/2
#> a: 1, b: 2, c: 3
