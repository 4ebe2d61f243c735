// Calls the library on an ImgLib2 image. Any real type and number of axes will do.
import net.imglib2.img.array.ArrayImgs
import psdenoise.Method
import psdenoise.PropagationSeparation
import psdenoise.family.Family

def random = new Random(1)
def image = ArrayImgs.floats(64, 64, 8)
image.each { it.setReal(100 + 10 * random.nextGaussian()) }

def result = PropagationSeparation.of(Family.gaussian())
    .withMethod(Method.CLASSIC)
    .withHmax(4)
    .withSpacing(1, 1, 3)
    .denoise(image)

println result.description()
result
