/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.keep;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.Clocks;
import org.openhab.binding.nilm.internal.home.live.SavedState;
import org.openhab.binding.nilm.internal.home.store.Problems;
import org.openhab.binding.nilm.internal.home.store.StateFile;

/** Keeps the {@link SavedState} on disk, as often as is worth the wear on an SD card. One thread at a time. */
@NonNullByDefault
public final class StateKeeper {

    /** The most energy that a power cut can cost, against the wear of saving more often. */
    private static final double USUAL_SECONDS = 600;

    /** Events bring the next save forward only as far as this allows. */
    private static final double BYTES_A_DAY = 2.5e6;

    private final Path folder;
    private final Problems problems;
    private final Clocks clocks;
    private final StateFile<SavedState> file;
    private double savedAt;

    public StateKeeper(Path folder, Problems problems, Clocks clocks) {
        this.folder = folder;
        this.problems = problems;
        this.clocks = clocks;
        file = new StateFile<>(folder.resolve("state.jsonl.gz"), SavedState.class, problems);
        savedAt = clocks.monotonic();
    }

    public Optional<SavedState> load() {
        // Version 1 was not packed.
        return file.load().or(() -> new StateFile<>(folder.resolve("state.jsonl"), SavedState.class, problems).load());
    }

    /** Whether to save now. After a yes, the time to the next one begins. */
    public boolean takeTurn(boolean eventful) {
        double affordable = 86_400 * (file.size() / BYTES_A_DAY);
        double now = clocks.monotonic();
        boolean due = now - savedAt >= (eventful ? Math.min(USUAL_SECONDS, affordable) : USUAL_SECONDS);
        savedAt = due ? now : savedAt;
        return due;
    }

    public boolean save(SavedState state) {
        return file.save(state);
    }
}
