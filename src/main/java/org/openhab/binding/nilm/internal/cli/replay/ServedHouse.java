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

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.engine.MainsReading;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.home.Algorithm;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.bill.Terms;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.web.Page;

/** A household on the {@link LocalServer}'s page. Its files are temporary. Thread-safe. */
@NonNullByDefault
public final class ServedHouse implements AutoCloseable {

    private final String label;
    private final boolean live;
    private final Replay replay;
    private volatile @Nullable Household household;
    private boolean closed;

    /** @param live false if its clock will stand at the last reading */
    public ServedHouse(String label, Library library, Terms terms, boolean live) throws IOException {
        this.label = label;
        this.live = live;
        replay = new Replay(library, Settings.DEFAULT, Algorithm.HOUSE, new Replay.Audience() {
            @Override
            public void timeIs(double time) {
                // The page asks the household for the time.
            }

            @Override
            public void opened(Household opened) {
                opened.bill().configure(terms);
                household = opened;
            }
        });
    }

    /** Empty until the first reading. */
    public Optional<Household> household() {
        return Optional.ofNullable(household);
    }

    Optional<Page.Site> site() {
        return household().map(opened -> new Page.Site(label, label, opened, live, null));
    }

    public synchronized void reading(MainsReading reading) {
        if (!closed) {
            replay.reading(reading);
        }
    }

    public synchronized void waitUntil(double time) {
        if (!closed) {
            replay.waitUntil(time);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        try {
            replay.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
