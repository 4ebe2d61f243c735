/**
 * The stages that look after faint spots and filaments, which smoothing erases.
 *
 * <p>Start at {@code GiveBack} for the purpose "view", and at {@code KeepProportions} for
 * "measure". {@code CheckStructure} and {@code CheckPattern} warn of what is still lost.
 */
package psdenoise.method.faint;
