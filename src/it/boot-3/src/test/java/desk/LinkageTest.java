package desk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.GreenroomTest;
import java.io.File;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.asm.ClassReader;
import org.springframework.asm.Type;
import org.springframework.util.ClassUtils;

/** Greenroom is compiled against Spring Boot 4. Whatever it names of Spring's and JUnit's must be here too, with the same signature. */
class LinkageTest {

    /** The bundled libraries, and the class that only JUnit 6 loads. */
    private static final Pattern NOT_LOADED = Pattern.compile(".*/(bundled/.*|TestArguments.Declared)\\.class");

    @Test
    void everyMemberThatTheJarUsesExists() throws Exception {
        Set<String> missing = new TreeSet<>();
        int checked = 0;
        try (JarFile jar = new JarFile(new File(GreenroomTest.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI()))) {
            for (JarEntry entry : Collections.list(jar.entries())) {
                if (entry.getName().endsWith(".class")
                        && !NOT_LOADED.matcher(entry.getName()).matches()) {
                    checked += check(new ClassReader(jar.getInputStream(entry)), missing);
                }
            }
        }

        assertThat(missing).isEmpty();
        assertThat(checked).isGreaterThan(500);
    }

    /** Walks the class's constant pool, in which 7 is a class, 9 a field, and 10 and 11 are methods. */
    private static int check(ClassReader type, Set<String> missing) {
        char[] buffer = new char[type.getMaxStringLength()];
        int checked = 0;
        for (int i = 1; i < type.getItemCount(); i++) {
            int item = type.getItem(i);
            int kind = item == 0 ? 0 : type.readByte(item - 1);
            String owner = kind == 7
                    ? type.readUTF8(item, buffer)
                    : kind >= 9 && kind <= 11 ? type.readClass(item, buffer) : "";
            // No library outside the jar can have a member whose signature names a relocated class.
            if (kind >= 9 && kind <= 11 && !owner.startsWith("dev/greenroom/")) {
                String descriptor = type.readUTF8(type.getItem(type.readUnsignedShort(item + 2)) + 2, buffer);
                if (descriptor.contains("/bundled/")) {
                    missing.add(type.getClassName() + " uses " + owner + " " + descriptor);
                }
            }
            if (owner.matches("org/(springframework|junit)/.*")) {
                int member = kind == 7 ? 0 : type.getItem(type.readUnsignedShort(item + 2));
                String signature = kind == 7 ? "" : type.readUTF8(member, buffer) + type.readUTF8(member + 2, buffer);
                if (!has(owner, signature)) {
                    missing.add(type.getClassName() + " uses " + owner + " " + signature);
                }
                checked++;
            }
        }
        return checked;
    }

    private static boolean has(String owner, String signature) {
        String name = owner.replace('/', '.');
        return ClassUtils.isPresent(name, null)
                && (signature.isEmpty() || declares(ClassUtils.resolveClassName(name, null), signature));
    }

    private static boolean declares(Class<?> type, String signature) {
        return type != null
                && (Stream.of(
                                        Stream.of(type.getDeclaredMethods())
                                                .map(method -> method.getName() + Type.getMethodDescriptor(method)),
                                        Stream.of(type.getDeclaredConstructors())
                                                .map(constructor ->
                                                        "<init>" + Type.getConstructorDescriptor(constructor)),
                                        Stream.of(type.getDeclaredFields())
                                                .map(field -> field.getName() + Type.getDescriptor(field.getType())))
                                .flatMap(members -> members)
                                .anyMatch(signature::equals)
                        || declares(type.isInterface() ? Object.class : type.getSuperclass(), signature)
                        || Stream.of(type.getInterfaces()).anyMatch(parent -> declares(parent, signature)));
    }
}
