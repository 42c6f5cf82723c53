package org.sitemeta.parser.formats.ibl;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.formats.ibl.DefaultsPath.Step;
import org.sitemeta.parser.input.xml.WorkBudget;
import org.sitemeta.parser.input.xml.XmlAttribute;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.record.StopParsing;

/**
 * Runs the defaults mechanism. Its steps are bounded in proportion to the file, and what it makes
 * by the memory that a file's records may take.
 */
final class DefaultsProcessor {
  private static final long FREE_STEPS = 5_000_000;
  private static final int STEPS_PER_BYTE = 8;

  /** What a test has named: an element, or one that is made when a rule first sets something. */
  private final class Target {
    private final @Nullable Target holder;
    private final @Nullable Step step;
    private @Nullable IblElement part;
    private boolean valued;

    /** Set where the test named a missing attribute of the element, and not the element. */
    private @Nullable QualifiedName attribute;

    /** Whether sources count from the element itself, and not from its parent. */
    private boolean ownContext;

    Target(IblElement part) {
      this.part = part;
      holder = null;
      step = null;
      ownContext = true;
    }

    Target(Target holder, Step step) {
      this.holder = holder;
      this.step = step;
    }

    IblElement make(int line) {
      if (part == null) {
        Step named = Objects.requireNonNull(step);
        IblElement parent = Objects.requireNonNull(holder).make(line);
        IblElement made = new IblElement(Objects.requireNonNull(named.name()), parent, line);
        if (named.test() != null) {
          offer(made, named.test(), line);
        }
        attach(made, parent, line);
        part = made;
      }
      return part;
    }

    Target contextElement() {
      return ownContext ? this : Objects.requireNonNull(holder);
    }
  }

  private final ParseContext context;
  private final WorkBudget work;
  private final WorkBudget memory;
  private final PathEvaluator selection;
  private final ValueDecoder values;

  DefaultsProcessor(ParseContext context, ValueDecoder values) {
    this.context = context;
    this.values = values;
    work =
        new WorkBudget(
            FREE_STEPS + (long) STEPS_PER_BYTE * context.bytes().length,
            "ibl-defaults-limit",
            "The defaults take too many steps for a file of this size: use fewer or shorter paths.");
    memory =
        new WorkBudget(
            context.limits().resultBytes(),
            "ibl-defaults-limit",
            "The defaults make over "
                + context.limits().resultBytes()
                + " bytes of data: copy less.",
            context.heap());
    selection = new PathEvaluator(work);
  }

  void apply(List<DefaultsRule> rules, IblElement scope) {
    run(rules, new Target(scope));
  }

  private void run(List<DefaultsRule> rules, Target target) {
    for (int i = 0; i < rules.size(); i++) {
      DefaultsRule rule = rules.get(i);
      work.spend(1, rule.line());
      if (rule instanceof DefaultsRule.IfPresent test) {
        for (IblElement match : find(target, test.path(), rule.line())) {
          run(test.body(), new Target(match));
        }
      } else if (rule instanceof DefaultsRule.IfAbsent test) {
        ifAbsent(test, target);
      } else if (rule instanceof DefaultsRule.SetAttribute set) {
        offer(target.make(rule.line()), set.name().with(set.value()), rule.line());
      } else if (rule instanceof DefaultsRule.GetAttribute get) {
        getAttribute(get, target);
      } else if (rule instanceof DefaultsRule.SetValue set && !target.valued) {
        setValue(set, target);
      } else if (rule instanceof DefaultsRule.GetValue get && !target.valued) {
        getValue(get, target);
      }
    }
  }

  private List<IblElement> find(Target from, DefaultsPath path, int line) {
    List<Step> steps = path.steps();
    Target start = from;
    int at = 0;
    for (; start.part == null && at < steps.size() && steps.get(at).name() == null; at++) {
      start = Objects.requireNonNull(start.holder);
    }
    if (start.part == null) {
      return List.of();
    }
    List<IblElement> found = selection.all(start.part, steps, at, steps.size(), line);
    return path.endsInElement() || found.isEmpty()
        ? found
        : found.stream().filter(part -> PathEvaluator.hasEnd(part, path)).toList();
  }

  /** The last step is tested under each match of the steps before it. */
  private void ifAbsent(DefaultsRule.IfAbsent test, Target from) {
    DefaultsPath path = test.path();
    List<Step> steps = path.steps();
    Target start = from;
    int at = 0;
    for (; start.part == null && at < steps.size(); at++) {
      Step step = steps.get(at);
      start = step.name() == null ? Objects.requireNonNull(start.holder) : new Target(start, step);
    }
    int last = steps.size() - 1;
    if (start.part == null) {
      start.attribute = start == from ? start.attribute : path.attribute();
      run(test.body(), start);
    } else if (!path.endsInElement()) {
      for (IblElement match : selection.all(start.part, steps, at, last + 1, test.line())) {
        if (!PathEvaluator.hasEnd(match, path)) {
          Target target = new Target(match);
          target.attribute = path.attribute();
          run(test.body(), target);
        }
      }
    } else if (at <= last && steps.get(last).name() != null) {
      for (IblElement parent : selection.all(start.part, steps, at, last, test.line())) {
        if (selection.all(parent, steps, last, last + 1, test.line()).isEmpty()) {
          run(test.body(), new Target(new Target(parent), steps.get(last)));
        }
      }
    }
  }

  private void getAttribute(DefaultsRule.GetAttribute rule, Target target) {
    QualifiedName name = rule.name();
    if (target.part == null || target.part.attribute(name.prefix(), name.local()) == null) {
      List<IblElement> sources = find(target.contextElement(), rule.source(), rule.line());
      if (!sources.isEmpty()) {
        String value = text(sources.get(0), rule.source(), rule.line());
        offer(target.make(rule.line()), name.with(value), rule.line());
      }
    }
  }

  private void setValue(DefaultsRule.SetValue rule, Target target) {
    target.valued = true;
    IblElement part = target.make(rule.line());
    memory.spend(rule.weight(), rule.line());
    if (target.attribute != null) {
      offer(part, target.attribute.with(rule.value().text().strip()), rule.line());
    } else {
      part.takeContent(rule.value());
      part.takenType = rule.value().value("type");
      part.takenMode = rule.value().value("mode");
    }
  }

  private void getValue(DefaultsRule.GetValue rule, Target target) {
    int line = rule.line();
    List<IblElement> sources = find(target.contextElement(), rule.source(), line);
    if (sources.isEmpty()) {
      return;
    }
    target.valued = true;
    IblElement source = sources.get(0);
    if (target.attribute != null) {
      offer(target.make(line), target.attribute.with(text(source, rule.source(), line)), line);
    } else if (rule.source().attribute() != null) {
      String text = text(source, rule.source(), line);
      memory.spend(text.length(), line);
      target.make(line).text = text;
    } else {
      // The source may hold the target, so it is copied before the target is made or grows.
      IblElement copy = copy(source, null, line);
      IblElement part = target.make(line);
      part.takeValue(copy);
      for (IblElement child : copy.hasOwnChildren() ? copy.children() : List.<IblElement>of()) {
        attach(copy(child, part, line), part, line);
      }
    }
  }

  private IblElement copy(IblElement source, @Nullable IblElement holder, int line) {
    IblElement shallowCopy = source.shallowCopy(holder);
    memory.spend(source.weight(), line);
    if (source.hasOwnChildren()) {
      for (IblElement child : source.children()) {
        attach(copy(child, shallowCopy, line), shallowCopy, line);
      }
    }
    return shallowCopy;
  }

  private String text(IblElement source, DefaultsPath path, int line) {
    QualifiedName attribute = path.attribute();
    if (attribute != null) {
      return Objects.requireNonNull(source.attribute(attribute.prefix(), attribute.local()));
    }
    memory.spend(source.weight(), line);
    return Objects.requireNonNullElse(values.plain(source), "");
  }

  private void offer(IblElement part, XmlAttribute attribute, int line) {
    work.spend(part.attributes().length, line);
    if (part.attribute(attribute.prefix(), attribute.name()) == null) {
      memory.spend(WorkBudget.NODE / 2 + attribute.value().length(), line);
      part.offer(attribute);
    }
  }

  private void attach(IblElement child, IblElement parent, int line) {
    if (child.depth > context.limits().nesting()) {
      throw StopParsing.tooDeep(line, context.limits());
    }
    memory.spend(WorkBudget.NODE, line);
    parent.add(child);
  }
}
