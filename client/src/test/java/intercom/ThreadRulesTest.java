package intercom;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Timer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import org.junit.jupiter.api.Test;

class ThreadRulesTest {
    @Test
    void onlyOnePackageMakesThreadsOrExecutors() {
        noClasses()
                .that()
                .resideOutsideOfPackage("intercom.internal.threads")
                .should()
                .accessTargetWhere(describe("a thread is made", ThreadRulesTest::makesThread))
                .check(new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .importPackages("intercom"));
    }

    private static boolean makesThread(JavaAccess<?> access) {
        JavaClass owner = access.getTargetOwner();
        if (access.getName().equals("<init>")) {
            return owner.isAssignableTo(Thread.class)
                    || owner.isAssignableTo(ThreadPoolExecutor.class)
                    || owner.isAssignableTo(ForkJoinPool.class)
                    || owner.isAssignableTo(Timer.class);
        }
        boolean usesCommonPool = owner.isAssignableTo(CompletableFuture.class)
                && access.getName().endsWith("Async")
                && !access.getTarget().getFullName().contains(Executor.class.getName());
        return usesCommonPool || owner.isEquivalentTo(Executors.class) || owner.isAssignableTo(ThreadFactory.class);
    }
}
