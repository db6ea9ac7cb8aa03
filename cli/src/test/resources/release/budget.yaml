domain: {interval: [0, 1]}
model:
  kernel: {type: exponential, theta: 4}
  cokriging: {type: proportional, correlation: 0.9, variance2: 1}
optimize: {budget: 8, costs: {site: 5, secondary: 1}}
