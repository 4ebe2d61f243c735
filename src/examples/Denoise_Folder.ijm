// Denoises every image of a folder into its subfolder "denoised", and lists the files in Results.
// Headless, pass the folder as the macro's argument.
// To treat all images alike, add profile=[the file] to the options.
folder = getArgument();
if (folder == "") folder = getDirectory("Folder to denoise");
results = folder + File.separator + "denoised";

run("PS Denoise Folder...", "in=&folder out=&results output=same skipexisting");
