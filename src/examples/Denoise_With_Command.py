# Runs the SciJava commands from Jython. The results are returned, and not shown.
#@ CommandService commands
#@output denoised

from psdenoise.commands import Denoise, SampleImage

cells = commands.run(SampleImage, False).get().getOutput("result")
module = commands.run(Denoise, False, "image", cells, "method", "classic", "hmax", 4).get()
denoised = module.getOutput("result")
print(denoised.getInfoProperty())
