package dev.gatesmith.shell;

import dev.gatesmith.diag.Cancellation;
import dev.gatesmith.shell.core.Shell;
import java.io.IOException;
import java.util.List;
import org.jline.reader.Candidate;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;

/** Reads commands from a terminal, with editing, history and completion. */
final class TerminalInput implements CommandSource {
  private static final String HISTORY_FILE = ".gatesmith_history";
  private static final int KILLED_BY_INTERRUPT = 130;

  private final Completions completions;
  private final LineReader reader;

  TerminalInput(Shell shell) throws IOException {
    completions = new Completions(shell);
    Terminal terminal = TerminalBuilder.builder().system(true).dumb(true).build();
    terminal.handle(Terminal.Signal.INT, signal -> interrupt(shell.cancellation()));
    reader =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .parser(new TclLines())
            .completer(this::complete)
            .variable(LineReader.HISTORY_FILE, Invocation.homeFolder().resolve(HISTORY_FILE))
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P ? ")
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .build();
  }

  /** Lets Ctrl-C stop the scripts that run before the first prompt. */
  static void catchInterrupts(Cancellation cancellation) {
    Signals.register("INT", () -> interrupt(cancellation));
  }

  @Override
  public @Nullable String read() {
    try {
      return reader.readLine(PROMPT);
    } catch (UserInterruptException lineDropped) {
      return "";
    } catch (EndOfFileException | java.io.IOError end) {
      return null;
    }
  }

  /** A second Ctrl-C, for a command that has not heeded the first, ends the process. */
  private static void interrupt(Cancellation cancellation) {
    if (cancellation.isRequested()) {
      System.exit(KILLED_BY_INTERRUPT);
    }
    cancellation.request();
  }

  private void complete(LineReader unused, ParsedLine line, List<Candidate> candidates) {
    for (String word : completions.of(line.line().substring(0, line.cursor()))) {
      candidates.add(new Candidate(word, word, null, null, null, null, !word.endsWith("/")));
    }
  }

  /** Asks for more lines while a command is open, and leaves all quoting to Tcl. */
  private static final class TclLines extends DefaultParser {
    TclLines() {
      setQuoteChars(new char[0]);
      setEscapeChars(null);
    }

    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
      if (context == ParseContext.ACCEPT_LINE && !PipedInput.isComplete(line)) {
        throw new EOFError(-1, -1, "The command is not complete", "");
      }
      return super.parse(line, cursor, context);
    }

    @Override
    public boolean isDelimiterChar(CharSequence buffer, int position) {
      return Completions.endsWord(buffer.charAt(position));
    }
  }
}
