package dev.gatesmith.shell;

import org.jspecify.annotations.Nullable;

/** Where commands come from once the scripts have run. */
interface CommandSource {
  String PROMPT = "dc_shell> ";

  /** The next whole command, which may span lines, or null at the end of input. */
  @Nullable String read();
}
