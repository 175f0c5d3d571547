/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.accuracy;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.Opcodes;
import org.openhab.binding.nilm.internal.engine.Disaggregator;
import org.openhab.binding.nilm.internal.engine.MainsReading;
import org.openhab.binding.nilm.internal.learn.Trace;

/**
 * The product's classes, loaded afresh so that the numbers of {@link Tuning} can be changed between two trials. In the
 * product they stay constants. Not thread-safe.
 */
@NonNullByDefault
final class Retuned extends ClassLoader {
    private static final String PRODUCT = "org.openhab.binding.nilm.internal.";

    /** Where the classes lie whose constants the numbers are named after. */
    private static final List<String> PACKAGES = List.of(
            "engine.signal",
            "engine.background",
            "engine.bank",
            "engine.hindsight",
            "engine.house",
            "learn",
            "learn.fit",
            "learn.plug",
            "learn.starter",
            "learn.drift");

    /** What a case is made of must be the same class on both sides. */
    private static final List<Class<?>> SHARED =
            List.of(Case.class, Metered.class, Trace.class, MainsReading.class, Disaggregator.class, Result.class);

    private final Map<String, Double> originals = new HashMap<>();

    Retuned() {
        super(Retuned.class.getClassLoader());
    }

    /** @param dump see {@link Trials#run} */
    @SuppressWarnings("unchecked")
    List<Result> run(Map<String, Double> changes, List<Case> cases, Source source, @Nullable Path dump) {
        try {
            for (String name : changes.keySet()) {
                originals.putIfAbsent(name, constant(name).getDouble(null));
            }
            for (Map.Entry<String, Double> original : originals.entrySet()) {
                constant(original.getKey())
                        .setDouble(null, changes.getOrDefault(original.getKey(), original.getValue()));
            }
            return (List<Result>) loadClass(Trials.class.getName())
                    .getMethod("run", List.class, String.class, Path.class)
                    .invoke(null, cases, source.name(), dump);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith(PRODUCT)
                || SHARED.stream().anyMatch(type -> name.split("\\$")[0].equals(type.getName()))) {
            return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) {
            return loaded;
        }
        try (InputStream in = getResourceAsStream(fileOf(name))) {
            if (in == null) {
                throw new ClassNotFoundException(name);
            }
            byte[] code = thawed(in.readAllBytes());
            return defineClass(name, code, 0, code.length);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }

    private Field constant(String number) throws ReflectiveOperationException {
        String[] parts = number.split("\\.");
        String type = PACKAGES.stream()
                .map(part -> PRODUCT + part + "." + parts[0])
                .filter(name -> findLoadedClass(name) != null || getResource(fileOf(name)) != null)
                .findFirst()
                .orElseThrow(() -> new NoSuchFieldException(number));
        Field field = loadClass(type).getDeclaredField(parts[1]);
        field.setAccessible(true);
        return field;
    }

    private static String fileOf(String name) {
        return name.replace('.', '/') + ".class";
    }

    /** Takes {@code final} off the numbers that are read when the class is loaded. */
    private static byte[] thawed(byte[] code) {
        ClassReader reader = new ClassReader(code);
        ClassWriter writer = new ClassWriter(reader, 0);
        reader.accept(
                new ClassVisitor(Opcodes.ASM9, writer) {
                    @Override
                    public FieldVisitor visitField(
                            int access, String name, String type, @Nullable String generic, @Nullable Object value) {
                        boolean tuned = (access & Opcodes.ACC_STATIC) != 0 && "D".equals(type) && value == null;
                        return super.visitField(
                                tuned ? access & ~Opcodes.ACC_FINAL : access, name, type, generic, value);
                    }
                },
                0);
        return writer.toByteArray();
    }
}
