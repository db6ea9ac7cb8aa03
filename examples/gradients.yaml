# How many values is one site with a gradient worth? Read it off the ranking:
#
#   ./stakeout compare examples/gradients.yaml
domain:
  box: [[0, 1], [0, 1]]
model:
  kernel: {type: matern, nu: 2.5, theta: 5}
designs:
  gradients-16: {coverage: 16, derivatives: {at: all}}
  values-16: {coverage: 16}
  values-24: {coverage: 24}
  values-28: {coverage: 28}
  values-32: {coverage: 32}
  values-36: {coverage: 36}
  values-48: {coverage: 48}
