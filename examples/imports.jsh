import java.nio.file.Path;
import stakeout.bayes.*;
import stakeout.cokriging.*;
import stakeout.core.*;
import stakeout.designs.*;
import stakeout.kernels.*;
import stakeout.study.*;
