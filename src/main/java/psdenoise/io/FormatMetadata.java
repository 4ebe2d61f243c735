package psdenoise.io;

/**
 * What only one format can express, such as ImageJ's overlays. It travels untouched in an {@link
 * ImageDescription} from that format's reader to its writer. It must be immutable.
 */
public interface FormatMetadata {}
