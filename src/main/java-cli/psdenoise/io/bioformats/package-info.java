/**
 * Reads the microscopes' own files through the user's copy of Bio-Formats, which is GPL and so is
 * neither shipped nor compiled against. It needs Java 17.
 *
 * <p>{@code BioFormats} opens a file as {@code VendorImages}, whose series are {@code
 * VendorImage}s. {@code Library} finds and loads the jars.
 */
package psdenoise.io.bioformats;
