// Denoises every TIFF of a folder into its subfolder "denoised".
// Headless, pass the folder as the macro's argument.
folder = getArgument();
if (folder == "") folder = getDirectory("Folder to denoise");
results = folder + File.separator + "denoised";
File.makeDirectory(results);

setBatchMode(true);
names = getFileList(folder);
for (i = 0; i < names.length; i++) {
    if (endsWith(toLowerCase(names[i]), ".tif")) {
        open(folder + File.separator + names[i]);
        source = getImageID();
        run("PS Denoise...", "output=same");
        saveAs("Tiff", results + File.separator + names[i]);
        close();
        selectImage(source);
        close();
    }
}
setBatchMode(false);
