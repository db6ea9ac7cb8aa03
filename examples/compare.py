# With the package in clients/python installed, run it from the project's root: python3 examples/compare.py
import stakeout

print(stakeout.compare("examples/neyyar.yaml").designs[["name", "imspe", "efficiency"]])
