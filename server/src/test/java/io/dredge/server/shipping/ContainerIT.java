package io.dredge.server.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.dockerjava.api.DockerClient;
import com.github.dockerjava.api.command.BuildImageCmd;
import com.github.dockerjava.api.model.Bind;
import io.dredge.server.TestServer;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;

/**
 * Builds the image around the packaged jar, and runs it twice on one volume. {@code
 * -Ddredge.image.base} names another base image, and {@code -Ddredge.image.hostNetwork} is for an
 * engine that cannot map ports.
 */
@EnabledIfEnvironmentVariable(
    named = "DOCKER_HOST",
    matches = ".+",
    disabledReason = "DOCKER_HOST names no container engine")
class ContainerIT {
  private static final String AFFECTED = "SELECT ?b { ?b a :Bike, :Affected } ORDER BY ?b";

  private final String name = "dredge-test-" + UUID.randomUUID();
  private final String image = "localhost/" + name + ":latest";

  @Test
  void inferencesSurviveARestartOnTheSameVolume(@TempDir Path context) throws Exception {
    DockerClient engine = DockerClientFactory.instance().client();
    build(engine, context);
    engine.createVolumeCmd().withName(name).exec();
    try {
      try (GenericContainer<?> first = start()) {
        assertThat(first.execInContainer("id", "-u").getStdout().strip()).isEqualTo("10001");
        assertThat(first.execInContainer("/opt/dredge/healthcheck").getExitCode()).isZero();
        client(first).update("INSERT DATA { :hoseRecall :recalls :brakeHose }").expect(204);
        engine.stopContainerCmd(first.getContainerId()).exec();
      }
      try (GenericContainer<?> second = start()) {
        assertThat(second.getLogs()).contains("is not new");
        assertThat(client(second).rows(AFFECTED)).containsExactly("cargoBike", "roadBike");
      }
    } finally {
      engine.removeVolumeCmd(name).exec();
      engine.removeImageCmd(image).withForce(true).exec();
    }
  }

  private void build(DockerClient engine, Path context) throws IOException {
    Files.copy(Path.of(System.getProperty("dredge.jar")), context.resolve("dredge.jar"));
    for (String folder : List.of("docker", "examples/shop")) {
      Path copy = Files.createDirectories(context.resolve(folder));
      for (File file : Path.of("..", folder).toFile().listFiles()) {
        Files.copy(file.toPath(), copy.resolve(file.getName()));
      }
    }
    String base = System.getProperty("dredge.image.base", "eclipse-temurin:17-jre");
    BuildImageCmd build =
        engine
            .buildImageCmd()
            .withBaseDirectory(context.toFile())
            .withDockerfile(context.resolve("docker/Dockerfile").toFile())
            .withBuildArg("BASE", base)
            .withBuildArg("BUILDER", base)
            .withTags(Set.of(image));
    (Boolean.getBoolean("dredge.image.hostNetwork") ? build.withNetworkMode("host") : build)
        .start()
        .awaitImageId();
  }

  private GenericContainer<?> start() throws IOException {
    GenericContainer<?> container =
        new GenericContainer<>(image)
            .withEnv("DREDGE_NO_AUTH", "true")
            .withCommand("serve", "/opt/dredge/examples/shop")
            .withCreateContainerCmdModifier(
                create -> create.getHostConfig().withBinds(Bind.parse(name + ":/data")))
            .waitingFor(Wait.forLogMessage("Listening on .*", 1));
    if (Boolean.getBoolean("dredge.image.hostNetwork")) {
      try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
        container
            .withNetworkMode("host")
            .withEnv("DREDGE_HOST", "127.0.0.1")
            .withEnv("DREDGE_PORT", "" + free.getLocalPort());
      }
    } else {
      container.withExposedPorts(7373);
    }
    container.start();
    return container;
  }

  private static TestServer client(GenericContainer<?> container) {
    String port = container.getEnvMap().get("DREDGE_PORT");
    return TestServer.at(
        port != null
            ? "http://127.0.0.1:" + port
            : "http://" + container.getHost() + ":" + container.getMappedPort(7373));
  }
}
