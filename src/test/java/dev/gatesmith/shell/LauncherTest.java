package dev.gatesmith.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.Oracle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs a copy of the launcher in a mock project, with scripts in place of Maven and Java. */
class LauncherTest {
  @TempDir Path folder;
  private Path project;

  @BeforeEach
  void makeProject() throws IOException {
    project = folder.resolve("a project");
    for (String name : List.of("scripts", "src/main", "tech")) {
      Files.createDirectories(project.resolve(name));
    }
    Files.writeString(project.resolve("pom.xml"), "");
    install(project.resolve("scripts/gatesmith"), Files.readString(Path.of("scripts/gatesmith")));
    install(folder.resolve("bin/java"), "#!/bin/sh\nfor word; do printf '<%s>' \"$word\"; done\n");
    installMaven("sleep 0.3; echo built >> ../builds; touch target/gatesmith.jar");
    Files.createSymbolicLink(
        folder.resolve("bin/first"), Path.of("../a project/scripts/gatesmith"));
    Files.createSymbolicLink(folder.resolve("bin/gatesmith"), Path.of("first"));
  }

  @Test
  void passesArgumentsAndOptionsThroughLinks() {
    assertThat(bash("GATESMITH_JAVA_OPTIONS='-Xmx1g -Da=*' gatesmith -x 'puts a' 2>/dev/null"))
        .startsWith("<-XX:")
        .contains("<-Xmx1g><-Da=*><-jar>")
        .endsWith("/a project/target/launcher/gatesmith.jar><-x><puts a>");
  }

  @Test
  void buildsOnceForConcurrentStartsAndAgainAfterAChange() throws IOException {
    bash("gatesmith & gatesmith; wait; gatesmith");
    assertThat(folder.resolve("builds")).hasContent("built");

    Path source = Files.writeString(project.resolve("src/main/New.java"), "");
    Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(5)));
    bash("gatesmith");
    assertThat(folder.resolve("builds")).hasContent("built\nbuilt");
  }

  @Test
  void takesOverTheLockOfAKilledBuild() throws IOException {
    Files.createDirectories(project.resolve("target/launcher"));
    assertThat(bash("true & wait; ln -s $! 'a project/target/launcher/lock'; gatesmith"))
        .contains("<-jar>");
  }

  @Test
  void reportsAFailedBuild() throws IOException {
    installMaven("echo 'cannot find symbol'; exit 1");
    assertThat(bash("gatesmith; echo status $?"))
        .contains("cannot find symbol", "The build failed", "status 1")
        .doesNotContain("<-jar>");
  }

  private String bash(String commands) {
    return Oracle.run(
        folder, "bash", "-c", "export JAVA_HOME=$PWD PATH=$PWD/bin:$PATH; " + commands);
  }

  private void installMaven(String commands) throws IOException {
    install(folder.resolve("bin/mvn"), "#!/bin/sh\n" + commands + "\n");
  }

  private static void install(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
  }
}
