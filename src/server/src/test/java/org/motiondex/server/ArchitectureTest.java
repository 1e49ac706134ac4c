package org.motiondex.server;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.motiondex.server.support.TestServer;

class ArchitectureTest {
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .importPaths(Stream.of("src/mining", "src/formats", "src/server", "ingest-agent")
                    .map(module -> TestServer.ROOT.resolve(module + "/target/classes"))
                    .toList());

    private static void forbid(String module, String... packages) {
        noClasses()
                .that()
                .resideInAPackage("org.motiondex." + module + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages)
                .check(SOURCE);
    }

    @Test
    void miningKnowsNoFormatFileDatabaseOrNetwork() {
        forbid(
                "mining",
                "org.motiondex.formats..",
                "org.motiondex.server..",
                "org.springframework..",
                "java.sql..",
                "java.net..",
                "java.nio.file..");
    }

    @Test
    void formatsKnowNoServer() {
        forbid("formats", "org.motiondex.server..", "org.springframework..", "java.sql..", "java.net.http..");
    }

    @Test
    void theAgentAndTheServerShareNoCode() {
        forbid("agent", "org.motiondex.mining..", "org.motiondex.formats..", "org.motiondex.server..", "java.sql..");
        forbid("server", "org.motiondex.agent..");
    }

    @Test
    void packagesImportInOneDirection() {
        slices().matching("org.motiondex.(*).(*)..").should().beFreeOfCycles().check(SOURCE);
    }

    @Test
    void everyPackageIsCheckedForNullness() {
        classes()
                .that()
                .haveSimpleName("package-info")
                .should()
                .beAnnotatedWith(NullMarked.class)
                .check(SOURCE);
        assertThat(SOURCE)
                .allSatisfy(type -> assertThat(type.getPackage().tryGetPackageInfo())
                        .as(type.getName())
                        .isPresent());
    }

    @Test
    void theMiningPipelineRunsInOneDirection() {
        List<String> stages = List.of("signal", "transcript", "ngram", "template", "index", "search");
        for (int stage = 0; stage + 1 < stages.size(); stage++) {
            forbid(
                    "mining." + stages.get(stage),
                    stages.stream()
                            .skip(stage + 1)
                            .map(later -> "org.motiondex.mining." + later + "..")
                            .toArray(String[]::new));
        }
    }

    /** The top-level class that a class is, or lies in. */
    private static JavaClass outermost(JavaClass type) {
        return type.getEnclosingClass().map(ArchitectureTest::outermost).orElse(type);
    }

    private static DescribedPredicate<JavaClass> named(String regex) {
        return DescribedPredicate.describe(
                "are named " + regex, type -> outermost(type).getSimpleName().matches(regex));
    }

    @Test
    void routesHoldNoSqlAndOpenNoTransactionOrIndex() {
        noClasses()
                .that(named(".*(Routes|Interceptor|Argument)"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.springframework.jdbc..",
                        "org.springframework.transaction..",
                        "java.sql..",
                        "org.motiondex.mining.index..")
                .orShould()
                .dependOnClassesThat(named("Indexes|IndexSnapshot|IndexSearcher"))
                .check(SOURCE);
    }

    @Test
    void storesAndServicesKnowNoHttp() {
        noClasses()
                .that()
                .resideInAPackage("org.motiondex.server.*")
                .and()
                .resideOutsideOfPackage("..server.web")
                .and(DescribedPredicate.not(named(".*(Routes|Interceptor|Argument|Responses)|TokenFilter|TusFilter")))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "jakarta.servlet..",
                        "org.springframework.http..",
                        "org.springframework.web.servlet..",
                        "org.springframework.web.bind..",
                        "org.springframework.web.context.request..",
                        "org.motiondex.server.web")
                .check(SOURCE);
    }

    @Test
    void aClassIsPublicOnlyWhenAnotherPackageNeedsIt() {
        List<JavaClass> open = SOURCE.stream()
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .toList();
        Set<JavaClass> inSignatures = open.stream()
                .flatMap(type -> type.getMethods().stream()
                        .filter(method -> method.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(method -> method.getAllInvolvedRawTypes().stream())
                        .filter(involved -> !outermost(involved).equals(outermost(type))))
                .collect(Collectors.toSet());
        assertThat(open)
                .filteredOn(type -> type.isTopLevelClass()
                        && !inSignatures.contains(type)
                        && type.getDirectDependenciesToSelf().stream()
                                .allMatch(use ->
                                        use.getOriginClass().getPackageName().equals(type.getPackageName())))
                .extracting(JavaClass::getSimpleName)
                // Two are main classes, the tests start a Server, and the uses of constants leave no trace in a class.
                .containsExactlyInAnyOrder("Motiondex", "Agent", "Server", "Limits");
    }

    @Test
    void noTwoClassesShareASimpleName() throws IOException {
        List<String> names = new ArrayList<>();
        for (String module : List.of("src/mining", "src/formats", "src/server", "src/spark", "ingest-agent")) {
            try (Stream<Path> files = Files.walk(TestServer.ROOT.resolve(module + "/src"))) {
                files.map(file -> file.getFileName().toString())
                        .filter(name -> name.matches("\\w+\\.java"))
                        .forEach(names::add);
            }
        }
        assertThat(names).isNotEmpty().doesNotHaveDuplicates();
    }
}
