package dev.greenroom.cli.internal.watch;

import dev.greenroom.cli.internal.compile.Workspace;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.security.ProtectionDomain;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.SmartClassLoader;

/**
 * Loads the project for one run. The application and its tests share it, since tests use package-private members. As on a
 * test classpath, the project's files come before those of its libraries.
 */
public final class ProjectClassLoader extends URLClassLoader implements SmartClassLoader {

    static {
        registerAsParallelCapable();
    }

    private final Map<String, byte[]> loaded = new ConcurrentHashMap<>();
    private final Map<String, byte[]> withoutFiles = new ConcurrentHashMap<>();

    ProjectClassLoader(List<Path> folders) {
        super(Workspace.urlsOf(folders), ProjectClassLoader.class.getClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        synchronized (getClassLoadingLock(name)) {
            if (findLoadedClass(name) == null) {
                Optional<byte[]> own = classFile(name);
                if (own.isPresent()) {
                    loaded.put(name, own.get());
                    return findClass(name);
                }
            }
            return super.loadClass(name, resolve);
        }
    }

    /** The current file of one of the project's own classes. */
    Optional<byte[]> classFile(String name) {
        URL file = findResource(name.replace('.', '/') + ".class");
        if (file == null) {
            return Optional.empty();
        }
        try (InputStream content = file.openStream()) {
            return Optional.of(content.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What a class's file held when it was loaded. Empty if it has not been. */
    Optional<byte[]> loadedFrom(String name) {
        return Optional.ofNullable(loaded.get(name));
    }

    /**
     * Defines a class that has no file, unless it has been defined with this code already. Its bytes can be read as if it had
     * one, since Spring and Greenroom do that.
     */
    Class<?> define(String name, byte[] code) {
        byte[] earlier = withoutFiles.put(name.replace('.', '/') + ".class", code);
        Class<?> defined = findLoadedClass(name);
        return defined != null && Arrays.equals(earlier, code) ? defined : publicDefineClass(name, code, null);
    }

    @Override
    public @Nullable InputStream getResourceAsStream(String name) {
        byte[] code = withoutFiles.get(name);
        return code == null ? super.getResourceAsStream(name) : new ByteArrayInputStream(code);
    }

    @Override
    public @Nullable URL getResource(String name) {
        URL own = findResource(name);
        return own != null ? own : super.getResource(name);
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        List<URL> all = Collections.list(findResources(name));
        all.addAll(Collections.list(getParent().getResources(name)));
        return Collections.enumeration(all);
    }

    @Override
    public Class<?> publicDefineClass(String name, byte[] code, @Nullable ProtectionDomain domain) {
        return defineClass(name, code, 0, code.length, domain);
    }

    /** Where Spring defines the proxies of library classes, which may have package-private members. */
    @Override
    public ClassLoader getOriginalClassLoader() {
        return getParent();
    }

    @Override
    public boolean isClassReloadable(Class<?> type) {
        return type.getClassLoader() == this;
    }
}
