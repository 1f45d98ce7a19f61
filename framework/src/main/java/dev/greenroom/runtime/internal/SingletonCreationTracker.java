package dev.greenroom.runtime.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.InstantiationAwareBeanPostProcessor;

/** Tracks whether this thread is creating a singleton, which would hold a test's object forever. */
public final class SingletonCreationTracker implements InstantiationAwareBeanPostProcessor {

    private record Creation(ConfigurableListableBeanFactory factory, String bean) {}

    private static final ThreadLocal<Deque<Creation>> CREATING = ThreadLocal.withInitial(ArrayDeque::new);

    private final ConfigurableListableBeanFactory factory;

    public SingletonCreationTracker(ConfigurableListableBeanFactory factory) {
        this.factory = factory;
    }

    /** The innermost singleton that this thread is creating. */
    public static @Nullable String current() {
        Deque<Creation> creating = CREATING.get();
        // Spring has no callback for a creation that failed.
        creating.removeIf(creation -> !creation.factory().isCurrentlyInCreation(creation.bean()));
        return creating.isEmpty() ? null : creating.peek().bean();
    }

    static void refuse(String what) {
        String bean = current();
        if (bean != null) {
            throw UsageErrors.heldBySingleton(what, bean);
        }
    }

    @Override
    public @Nullable Object postProcessBeforeInstantiation(Class<?> type, String bean) {
        if (factory.containsBeanDefinition(bean)
                && factory.getMergedBeanDefinition(bean).isSingleton()) {
            CREATING.get().push(new Creation(factory, bean));
        }
        return null;
    }

    @Override
    public Object postProcessAfterInitialization(Object instance, String bean) {
        CREATING.get().remove(new Creation(factory, bean));
        return instance;
    }
}
