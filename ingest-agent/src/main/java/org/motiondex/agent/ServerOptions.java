package org.motiondex.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.motiondex.agent.console.Failure;
import org.motiondex.agent.send.Connection;
import org.motiondex.agent.send.Trust;
import picocli.CommandLine.Option;

/** Where recordings go. */
final class ServerOptions {
    @Option(names = "--server", paramLabel = "URL", description = "The server. Default: ${DEFAULT-VALUE}.")
    private String server = "http://127.0.0.1:8080";

    @Option(
            names = "--collection",
            paramLabel = "NAME",
            required = true,
            description = "The collection. It is created when it does not exist.")
    private String collection = "";

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "Holds the token. Default: the variable MOTIONDEX_TOKEN.")
    private @Nullable Path tokenFile;

    @Option(
            names = "--ca-file",
            paramLabel = "FILE",
            description = "The authorities to trust for https, in PEM form. Default: those of Java.")
    private @Nullable Path caFile;

    Connection connect() {
        if (!server.matches("https?://[\\w.\\[\\]:-]+(/[\\w./~-]*)?")) {
            throw new Failure("--server is " + server + ". Give an address such as https://motiondex.example.org.");
        }
        token();
        return new Connection(server.replaceAll("/+$", ""), collection, this::token, Trust.of(caFile));
    }

    /** The file is read for each request, so that a token can be replaced while the agent runs. */
    private String token() {
        String token;
        try {
            token = tokenFile == null
                    ? requireNonNullElse(System.getenv("MOTIONDEX_TOKEN"), "")
                    : Files.readString(tokenFile, UTF_8);
        } catch (IOException e) {
            throw new Failure("The token file " + tokenFile + " cannot be read. Check its name and permissions.");
        }
        token = token.replace("\uFEFF", "").strip();
        if (!token.matches("[ -~]+")) {
            throw new Failure(
                    "There is no token. Set MOTIONDEX_TOKEN, or name a file that holds only the token with --token-file.");
        }
        return token;
    }
}
