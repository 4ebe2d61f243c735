package psdenoise.io;

/** How the channels of an image are shown together. */
public enum ChannelDisplay {
  /** One at a time, all through one table and range. An image of one channel has this too. */
  SHARED,
  /** All at once, each in its colours. */
  COMPOSITE,
  /** One at a time, in its colours. */
  COLOUR,
  /** One at a time, in grey. */
  GREY
}
