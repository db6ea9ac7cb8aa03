package stakeout.study.internal.sample;

/** The columns by which a sample's file tells an estimate how it was drawn. */
public final class SampleColumns {
  public static final String INCLUSION = "inclusion";
  public static final String ZONE = "zone";

  /** The count, area or length of the ground that the row's zone was drawn from. */
  public static final String ZONE_SIZE = "zone_size";

  /** A spare's turn in its zone, from 1; 0 or blank for a site of the sample. */
  public static final String SPARE = "spare";

  private SampleColumns() {}
}
