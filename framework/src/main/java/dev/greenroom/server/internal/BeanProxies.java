package dev.greenroom.server.internal;

import java.lang.reflect.Modifier;
import java.security.ProtectionDomain;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInterceptor;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.target.SingletonTargetSource;
import org.springframework.core.SmartClassLoader;
import org.springframework.util.ClassUtils;

/** Makes proxies that can be injected wherever their beans could. */
public final class BeanProxies {

    private BeanProxies() {}

    /** Whether a subclass can stand for an object of this class. A final method would run on the proxy's own, empty fields. */
    public static boolean canExtend(Class<?> type) {
        return !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && !type.isHidden()
                && (type.isInterface()
                        || Stream.of(type.getDeclaredConstructors())
                                .anyMatch(constructor -> !Modifier.isPrivate(constructor.getModifiers())))
                && (!type.getModule().isNamed() || Modifier.isPublic(type.getModifiers()))
                && Stream.of(type.getMethods())
                        .noneMatch(method -> Modifier.isFinal(method.getModifiers())
                                && !Modifier.isStatic(method.getModifiers())
                                && method.getDeclaringClass() != Object.class);
    }

    /** The proxy has all the bean's interfaces, and extends {@code type} unless that is an interface. */
    public static Object of(Object bean, Class<?> type, MethodInterceptor interceptor) {
        ProxyFactory proxies = new ProxyFactory();
        proxies.setTargetSource(new SingletonTargetSource(bean) {
            @Override
            public Class<?> getTargetClass() {
                return type.isInterface() ? bean.getClass() : type;
            }
        });
        proxies.setProxyTargetClass(!type.isInterface());
        ClassUtils.getAllInterfacesAsSet(bean).stream()
                .filter(implemented -> type.isInterface() || Modifier.isPublic(implemented.getModifiers()))
                .filter(implemented ->
                        !implemented.isSealed() && !implemented.getName().matches("org.springframework.(aop|cglib).*"))
                .forEach(proxies::addInterface);
        proxies.addAdvice(interceptor);
        return type.getModule().isNamed() && !type.isInterface()
                ? proxies.getProxy(new OpenClassLoader())
                : proxies.getProxy();
    }

    /** Spring can define a subclass of a JDK class, such as {@code Clock}, only in a class loader that lets it. */
    public static final class OpenClassLoader extends ClassLoader implements SmartClassLoader {

        OpenClassLoader() {
            super(ClassUtils.getDefaultClassLoader());
        }

        @Override
        public Class<?> publicDefineClass(String name, byte[] code, @Nullable ProtectionDomain domain) {
            return defineClass(name, code, 0, code.length, domain);
        }
    }
}
