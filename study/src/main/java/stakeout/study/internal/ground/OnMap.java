package stakeout.study.internal.ground;

import java.util.List;
import java.util.Optional;
import stakeout.core.CoordinateSystem;
import stakeout.core.Kernel;
import stakeout.geodata.internal.shared.crs.Crs;

/** A ground whose users write places on a map. */
interface OnMap extends Ground {
  MapFrame frame();

  @Override
  default int dimension() {
    return 2;
  }

  @Override
  default List<String> axisNames() {
    return frame().axisNames();
  }

  @Override
  default CoordinateSystem system() {
    return frame().system();
  }

  @Override
  default Optional<String> unit() {
    return frame().unit();
  }

  /** Distance along a river is no chord. */
  @Override
  default Kernel adapt(Kernel kernel) {
    return dimension() == 2 ? frame().adapt(kernel) : kernel;
  }

  @Override
  default Optional<Crs> crs() {
    return frame().crs();
  }

  @Override
  default Optional<MapFrame> map() {
    return Optional.of(frame());
  }
}
