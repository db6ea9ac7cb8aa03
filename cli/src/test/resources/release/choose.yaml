domain: {interval: [0, 1]}
model: {kernel: {type: exponential, theta: 5}}
designs: {few: {equispaced: 7}}
estimated: [theta]
optimize: {size: 3, candidates: few, method: exhaustive}
