# Times one call of the R package aws on raw little-endian floats, and prints the seconds.
# Arguments: file, shape, threads, and the call, in which the image is y.
arguments <- commandArgs(trailingOnly = TRUE)
suppressMessages(library(aws))
shape <- as.integer(strsplit(arguments[2], ",")[[1]])
y <- array(readBin(arguments[1], "double", prod(shape), size = 4, endian = "little"), shape)
call <- parse(text = arguments[4])
chatter <- capture.output({
  setCores(as.integer(arguments[3]))
  seconds <- system.time(eval(call))[["elapsed"]]
})
cat(seconds, "\n")
