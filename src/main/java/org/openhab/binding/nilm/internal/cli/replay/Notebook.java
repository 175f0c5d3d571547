/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.cli.replay;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.energy.Correction;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.LibraryException;
import org.openhab.binding.nilm.internal.model.LibraryFile;
import org.openhab.binding.nilm.internal.recording.RecordingException;
import org.openhab.binding.nilm.internal.recording.out.OutputFile;

/** Keeps what is taught on the page of a recording: the library in a file, and the corrections in another beside it. */
@NonNullByDefault
public final class Notebook {
    private static final int VERSION = 1;
    private static final Gson GSON = new GsonBuilder().setPrettyPrinting().create();

    /**
     * The stored form.
     *
     * @param source a fingerprint of the library with which the page was first served
     */
    private record Notes(int version, int source, List<Correction> corrections) {}

    private final @Nullable Path output;
    private final int source;
    private Library library;
    private List<Correction> corrections;

    /**
     * Carries on from the output if that was made from these models.
     *
     * @param output null to keep nothing
     */
    public Notebook(Path models, @Nullable Path output) throws IOException, LibraryException {
        this.output = output;
        library = LibraryFile.read(models);
        source = Arrays.hashCode(Files.isRegularFile(models) ? Files.readAllBytes(models) : new byte[0]);
        Optional<Notes> earlier = output == null || !Files.exists(output) ? Optional.empty() : read(output);
        if (output != null && earlier.filter(notes -> notes.source() == source).isPresent()) {
            library = LibraryFile.read(output);
        }
        corrections = (earlier.isPresent() ? earlier : read(models))
                .map(Notes::corrections)
                .orElse(List.of());
        write();
    }

    public Library library() {
        return library;
    }

    public List<Correction> corrections() {
        return corrections;
    }

    /** Writes the files if anything has changed. */
    public synchronized void keep(Household household) {
        if (!library.equals(household.library())
                || !corrections.equals(household.teaching().corrections())) {
            library = household.library();
            corrections = household.teaching().corrections();
            try {
                write();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private void write() throws IOException {
        Path file = output;
        if (file != null) {
            OutputFile.write(file, LibraryFile.format(library));
            if (Files.isRegularFile(file)) {
                OutputFile.write(beside(file), GSON.toJson(new Notes(VERSION, source, corrections)));
            }
        }
    }

    private static Optional<Notes> read(Path library) throws IOException {
        Path file = beside(library);
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        try {
            Notes notes = GSON.fromJson(Files.readString(file).replace("\uFEFF", ""), Notes.class);
            if (notes.version() == VERSION && notes.corrections().stream().allMatch(one -> one.to() > one.from())) {
                return Optional.of(notes);
            }
        } catch (RuntimeException | CharacterCodingException e) {
            throw new RecordingException(file + ": it is damaged; delete it to serve without the corrections");
        }
        throw new RecordingException(file + ": another release wrote it; delete it to serve without the corrections");
    }

    private static Path beside(Path library) {
        return library.resolveSibling(library.getFileName() + ".corrections");
    }
}
