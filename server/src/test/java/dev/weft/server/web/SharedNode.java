package dev.weft.server.web;

import java.nio.file.Path;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Gives test classes one node between them, since a node takes seconds to start. */
public final class SharedNode implements ParameterResolver {
  private record Running(TestNode node, Path folder) implements AutoCloseable {
    @Override
    public void close() {
      node.close();
      org.assertj.core.util.Files.delete(folder.toFile());
    }
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getParameter().getType() == TestNode.class;
  }

  @Override
  public TestNode resolveParameter(ParameterContext parameter, ExtensionContext context) {
    return context
        .getRoot()
        .getStore(ExtensionContext.Namespace.GLOBAL)
        .getOrComputeIfAbsent(Running.class, key -> start(), Running.class)
        .node();
  }

  private static Running start() {
    Path folder = org.assertj.core.util.Files.newTemporaryFolder().toPath();
    return new Running(new TestNode(folder), folder);
  }
}
