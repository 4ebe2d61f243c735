package psdenoise.commands;

import org.scijava.module.ModuleItem;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;
import org.scijava.widget.InputHarvester;

/**
 * Keeps SciJava from asking, in a form of its own, for the options that a script has left at their
 * defaults.
 */
@Plugin(type = PreprocessorPlugin.class, priority = InputHarvester.PRIORITY + 2)
public final class UseDefaults extends AbstractPreprocessorPlugin {
  @Override
  public void process(org.scijava.module.Module module) {
    if (module.getDelegateObject() instanceof Action) {
      for (ModuleItem<?> input : module.getInfo().inputs()) {
        if (!input.isRequired()) {
          module.resolveInput(input.getName());
        }
      }
    }
  }
}
