package org.hilbertsieve.jobs;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final Pattern TEST_CODE =
            Pattern.compile(".*(/test-classes/|-tests\\.jar|/testing/|(Test|IT)(\\$.*)?\\.class).*");
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.matches(TEST_CODE))
            .importPackages("org.hilbertsieve.core", "org.hilbertsieve.jobs");

    @Test
    void coreKnowsNothingOfSparkHadoopOrTheJobs() {
        classes()
                .that()
                .resideInAPackage("org.hilbertsieve.core..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "org.hilbertsieve.core..",
                        "java..",
                        "org.jspecify..",
                        "it.unimi.dsi.fastutil..",
                        "org.snakeyaml.engine..",
                        "com.fasterxml.jackson.core..",
                        "org.apache.commons.math3..")
                .check(PRODUCT);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.hilbertsieve.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void nothingIsTiedToOneSparkLine() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.spark.sql.classic..")
                .check(PRODUCT);
    }
}
