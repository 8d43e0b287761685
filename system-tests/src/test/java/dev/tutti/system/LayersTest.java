package dev.tutti.system;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMembers;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.tutti.annotations.Model;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each module depends only on those beneath it, and models have no private door. */
class LayersTest {
  private static final String ANNOTATIONS = "dev.tutti.annotations..";
  private static final String CHECKER = "dev.tutti.checker..";
  private static final String PROCESSOR = "dev.tutti.processor..";
  private static final String RUNTIME = "dev.tutti.runtime..";
  private static final String STATISTICS = "dev.tutti.statistics..";
  private static final String MPI = "dev.tutti.mpi..";
  private static final String LIBRARY = "dev.tutti.net..";
  private static final String PROGRAMS = "dev.tutti.programs..";
  private static final String REPORT = "dev.tutti.report..";
  private static final String EXAMPLES = "dev.tutti.examples..";

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/dev/tutti/system/"))
          .importPackages("dev.tutti");

  /** The processor's classes have a suffix after an underscore, or are a model's main class. */
  private static final DescribedPredicate<JavaClass> HAND_WRITTEN =
      describe("are not generated", type -> !type.getName().contains("_") && !isMain(type));

  private static final DescribedPredicate<JavaClass> WOVEN_IN =
      describe(
          "the processor weaves in",
          type ->
              type.getSimpleName().matches("Woven|(With)?Barriers|References|Addressable|Address"));

  private static boolean isMain(JavaClass type) {
    return type.getPackage().getClasses().stream()
        .flatMap(other -> other.tryGetAnnotationOfType(Model.class).stream())
        .anyMatch(model -> model.main().equals(type.getSimpleName()));
  }

  @Test
  void theAnnotationsStandAlone() {
    dependsOnlyOn(ANNOTATIONS, ANNOTATIONS);
  }

  @Test
  void theCheckerKnowsNeitherTheProcessorNorTheRuntime() {
    dependsOnlyOn(CHECKER, CHECKER, ANNOTATIONS);
  }

  @Test
  void theProcessorDoesNotDependOnTheRuntime() {
    dependsOnlyOn(PROCESSOR, PROCESSOR, CHECKER, ANNOTATIONS);
  }

  @Test
  void theRuntimeKnowsNothingOfPackets() {
    dependsOnlyOn(RUNTIME, RUNTIME, CHECKER, ANNOTATIONS);
    String networkWords = "(?i).*(packet|tcp|ecmp).*";
    noClasses()
        .that()
        .resideInAPackage(RUNTIME)
        .should()
        .haveNameMatching(networkWords)
        .check(CLASSES);
    noMembers()
        .that()
        .areDeclaredInClassesThat()
        .resideInAPackage(RUNTIME)
        .should()
        .haveNameMatching(networkWords)
        .check(CLASSES);
  }

  @Test
  void theLibraryUsesOnlyThePublicRuntime() {
    dependsOnlyOn(LIBRARY, LIBRARY, RUNTIME, ANNOTATIONS);
    keepsOutOf(LIBRARY, "dev.tutti.runtime.internal..", "dev.tutti.annotations.internal..");
  }

  @Test
  void internalPackagesFormNoCycle() {
    for (String module : List.of("runtime", "processor", "checker")) {
      slices()
          .matching("dev.tutti." + module + ".internal.(*)..")
          .should()
          .beFreeOfCycles()
          .check(CLASSES);
    }
    slices().matching("dev.tutti.net.internal.(*)..").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void topologiesAndTrafficKnowNothingOfARunningNetwork() {
    keepsOutOf("dev.tutti.net.topology", "dev.tutti.net", "dev.tutti.net.traffic");
    keepsOutOf("dev.tutti.net.traffic", "dev.tutti.net");
  }

  @Test
  void programsUseOnlyThePublicLibraryAndRuntime() {
    dependsOnlyOn(PROGRAMS, PROGRAMS, LIBRARY, RUNTIME, ANNOTATIONS);
    keepsOutOf(
        PROGRAMS,
        "dev.tutti.net.internal..",
        "dev.tutti.runtime.internal..",
        "dev.tutti.annotations.internal..");
  }

  @Test
  void theExampleServiceKnowsNothingOfTutti() {
    String service = "dev.tutti.examples.replicas.service..";
    dependsOnlyOn(service, service);
  }

  @Test
  void theReportKnowsModelsOnlyByTheirFiles() {
    dependsOnlyOn(REPORT, REPORT, RUNTIME);
  }

  @Test
  void mpiKnowsOnlyTheRuntime() {
    dependsOnlyOn(MPI, MPI, RUNTIME);
  }

  @Test
  void theExamplesUseOnlyWhatIsPublic() {
    dependsOnlyOn(EXAMPLES, EXAMPLES, PROGRAMS, LIBRARY, STATISTICS, RUNTIME, ANNOTATIONS);
    keepsOutOf(EXAMPLES, "dev.tutti..internal..");
  }

  private static void dependsOnlyOn(String layer, String... allowed) {
    classes()
        .that()
        .resideInAPackage(layer)
        .should()
        .onlyDependOnClassesThat(
            resideInAnyPackage(allowed)
                .or(DescribedPredicate.not(resideInAnyPackage("dev.tutti.."))))
        .check(CLASSES);
  }

  private static void keepsOutOf(String layer, String... hidden) {
    noClasses()
        .that()
        .resideInAPackage(layer)
        .and(HAND_WRITTEN)
        .should()
        .dependOnClassesThat(resideInAnyPackage(hidden).and(DescribedPredicate.not(WOVEN_IN)))
        .check(CLASSES);
  }
}
