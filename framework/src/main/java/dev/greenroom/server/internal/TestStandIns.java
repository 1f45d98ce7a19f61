package dev.greenroom.server.internal;

import static java.util.stream.Collectors.joining;

import dev.greenroom.env.internal.SiteUrls;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.work.Activity;
import dev.greenroom.server.StandIns;
import dev.greenroom.support.internal.LabelledMessage;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.SingletonBeanRegistry;
import org.springframework.context.ApplicationContext;

/** Registers the running test's stand-ins, where {@link SwappableBeans} finds them. */
public record TestStandIns(ApplicationContext context) implements StandIns {

    @Override
    public <T> void use(Class<T> type, T standIn) {
        RunningTest test = RunningTest.current("StandIns");
        SwappableBeans swappable = context.getBeanProvider(SwappableBeans.class).getIfAvailable();
        boolean hasBean = BeanFactoryUtils.beanNamesForTypeIncludingAncestors(context, type).length > 0;
        if (swappable == null || (!hasBean && !new SiteUrls(context.getEnvironment()).isLocal())) {
            throw ServerProperties.notObserved("StandIns", context.getEnvironment());
        }
        if (!swappable.types().contains(type)) {
            throw LabelledMessage.of(type.getSimpleName() + " is not declared as a type that tests may swap")
                    .line(
                            "Declared",
                            swappable.types().stream().map(Class::getName).collect(joining(", ")))
                    .action("add " + type.getName() + " to " + SwappableBeans.SETTING)
                    .asIllegalArgument();
        }
        if (!hasBean) {
            throw LabelledMessage.of("The application has no bean of type " + type.getName() + " to stand in for")
                    .action("define one, and have the application inject it")
                    .asIllegalState();
        }
        requireProxies(type, swappable);
        if (!type.isInstance(standIn)) {
            throw new IllegalArgumentException(
                    "The stand-in for " + type.getSimpleName() + " must be an object of that type");
        }
        Map<Class<?>, Object> chosen = Activity.of(test)
                .state()
                .shared(SwappableBeans.Chosen.class, () -> new SwappableBeans.Chosen(new ConcurrentHashMap<>()))
                .byType();
        chosen.put(type, standIn);
        // The requests of cleanup must still get it, and so must a request that is under way until then.
        test.teardown().atVeryEnd(chosen::clear);
    }

    /** Without a proxy, the stand-in would be ignored. */
    private void requireProxies(Class<?> type, SwappableBeans swappable) {
        SingletonBeanRegistry created = (SingletonBeanRegistry) context.getAutowireCapableBeanFactory();
        for (String name : context.getBeanNamesForType(type)) {
            if (type.isInstance(created.getSingleton(name)) && !swappable.hasProxied(name)) {
                throw LabelledMessage.of("Bean '" + name + "' cannot have a stand-in")
                        .line(
                                "Cause",
                                "it is a @MockitoBean or a @TestBean, was registered ready-made, or a BeanPostProcessor needs it")
                        .action("remove the annotation, or let Spring create the bean like any other")
                        .asIllegalState();
            }
        }
    }
}
