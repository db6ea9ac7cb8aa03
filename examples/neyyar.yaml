# The 17 stations that measure pH along the Neyyar river, from Dasgupta, Mukhopadhyay and Keith
# (arXiv:2004.13967). The river is scaled to length 1.
#
#   ./stakeout compare examples/neyyar.yaml     how good is the present network?
#   ./stakeout optimize examples/neyyar.yaml    where should the 17 stations stand?
domain:
  interval: [0, 1]
model:
  kernel: {type: exponential, theta: 17.12, variance: 0.85}
  mean: known
designs:
  pilot:
    gaps: [0.04, 0.02, 0.04, 0.09, 0.2, 0.06, 0.12, 0.13, 0.04, 0.04, 0.02, 0.05, 0.04, 0.07, 0.02, 0.02]
  even: {equispaced: 17}
optimize: {size: 17, keep: ends}
