/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.model;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;

/** The library as versioned JSON that a person can read and edit. */
@NonNullByDefault
public final class LibraryFile {
    public static final int VERSION = 3;
    public static final int MAX_BYTES = 4 << 20;

    /** The file's top level. */
    record Document(int version, List<Entry> appliances, List<Double> background) {}

    /** An appliance as it is written: a name with either {@code watts} or {@code stages}, the rest optional. */
    record Entry(
            String name,
            String id,
            @Nullable Kind kind,
            @Nullable Origin origin,
            int runs,
            @Nullable Double watts,
            @Nullable RunRule rule,
            @Nullable Habits habits,
            @Nullable Appearance imprint,
            List<Stage> stages,
            List<Example> examples,
            @Nullable Dynamics dynamics) {
        Entry {
            name = Names.tidy(name);
            Names.check(name);
            Require.that((watts == null) != stages.isEmpty(), "\"" + name + "\" needs either \"watts\" or \"stages\"");
        }

        static Entry of(Appliance model) {
            return new Entry(
                    model.name(),
                    model.id(),
                    model.kind(),
                    model.origin(),
                    model.runs(),
                    null,
                    model.rule(),
                    model.habits(),
                    model.imprint(),
                    model.stages(),
                    model.examples(),
                    model.dynamics());
        }

        Appliance toAppliance() {
            double peak = watts != null
                    ? watts
                    : stages.stream().mapToDouble(Stage::watts).max().orElseThrow();
            Kind chosen = Kind.decide(kind, null, name);
            Appliance plain = Appliance.simple(name, chosen, peak);
            return new Appliance(
                    id.isEmpty() ? plain.id() : id,
                    name,
                    chosen,
                    Objects.requireNonNullElse(origin, plain.origin()),
                    runs,
                    Objects.requireNonNullElse(rule, chosen.rule(peak)),
                    Objects.requireNonNullElse(habits, plain.habits()),
                    Objects.requireNonNullElse(imprint, plain.imprint()),
                    stages.isEmpty() ? plain.stages() : stages,
                    examples,
                    dynamics);
        }
    }

    private LibraryFile() {}

    public static Library read(Path file) throws LibraryException {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in);
        } catch (NoSuchFileException e) {
            throw new LibraryException(file + ": no such file", e);
        } catch (AccessDeniedException e) {
            throw new LibraryException(file + ": permission denied", e);
        } catch (CharacterCodingException e) {
            throw new LibraryException(file + ": the text is not UTF-8; save it again with that encoding", e);
        } catch (IOException | LibraryException e) {
            throw new LibraryException(file + ": " + e.getMessage(), e);
        }
    }

    public static Library read(InputStream in) throws IOException, LibraryException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        checkSize(bytes.length);
        return parse(decode(bytes));
    }

    public static Library parse(String json) throws LibraryException {
        checkSize(json.length());
        RecordReader reader = new RecordReader(json, VERSION);
        Document document = reader.readDocument(Document.class);
        if (document.version() == 0) {
            throw new LibraryException("line 1: \"version\" is missing; add \"version\": " + VERSION);
        }
        List<Appliance> appliances = new ArrayList<>();
        Object current = document;
        try {
            for (Entry entry : document.appliances()) {
                current = entry;
                appliances.add(entry.toAppliance());
                Library.checkDistinct(appliances);
            }
            current = document;
            return new Library(appliances, document.background());
        } catch (IllegalArgumentException e) {
            throw new LibraryException(reader.placeOf(current) + ": " + e.getMessage(), e);
        }
    }

    public static String format(Library library) {
        return RecordWriter.write(new Document(
                VERSION, library.appliances().stream().map(Entry::of).toList(), library.background()));
    }

    private static void checkSize(int size) throws LibraryException {
        if (size > MAX_BYTES) {
            throw new LibraryException("a library may be at most " + (MAX_BYTES >> 20) + " MB");
        }
    }

    private static String decode(byte[] bytes) throws CharacterCodingException {
        Charset charset = StandardCharsets.UTF_8;
        if (bytes.length >= 2) {
            // JSON starts with an ASCII character, so a zero byte gives UTF-16 away even without a byte-order mark.
            if (bytes[0] == (byte) 0xFF || bytes[1] == 0) {
                charset = StandardCharsets.UTF_16LE;
            } else if (bytes[0] == (byte) 0xFE || bytes[0] == 0) {
                charset = StandardCharsets.UTF_16BE;
            }
        }
        return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    }
}
