package stakeout.core;

/** How the errors over a domain become one number. */
public enum Summary {
  /** The integral divided by the domain's size: IMSPE. */
  MEAN,
  /** The supremum: SMSPE. */
  MAXIMUM
}
