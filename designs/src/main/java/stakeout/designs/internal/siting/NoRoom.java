package stakeout.designs.internal.siting;

import stakeout.designs.internal.shared.UnmetGoal;

/** The rules leave room for fewer new sites than were asked for. */
public final class NoRoom extends UnmetGoal {
  private static final long serialVersionUID = 1L;

  /** The most new sites that were found to fit. */
  public final int room;

  public NoRoom(int room, String message) {
    super(message);
    this.room = room;
  }
}
