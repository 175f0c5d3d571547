/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.history;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.MainsReading;

/** Readings of the mains from before the household saw them: in a persistence service, or in a file. */
@NonNullByDefault
public interface Archive extends Closeable {
    /** The archives that a bridge can reach. */
    interface Shelf {
        /** The ids of the persistence services that could hold the mains, the likeliest first. */
        List<String> services();

        /** @throws IOException with a message for the user */
        Archive open(Origin origin) throws IOException;

        /** @throws IOException with a message for the user, if there is no file of that name */
        default void requireFile(String name) throws IOException {}

        /** Keeps an uploaded file, and returns its name. */
        String store(InputStream file) throws IOException;
    }

    /**
     * Which archive is meant. The fields are its stored form.
     *
     * @param name of a service or a file
     * @param column of a file's mains, or a sum of some; empty to go by the columns' names
     */
    record Origin(boolean file, String name, String column) {
        public static Origin service(String id) {
            return new Origin(false, id, "");
        }
    }

    /** Unix seconds before which nothing is looked for. */
    double start();

    /** Those after which there is nothing, which may be infinite. */
    double end();

    /** Gives the readings from one time up to another in order, with a value that stood repeated. */
    void read(double from, double to, Consumer<MainsReading> sink) throws IOException;

    @Override
    default void close() throws IOException {}
}
