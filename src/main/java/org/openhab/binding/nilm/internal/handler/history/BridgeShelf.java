/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.history;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.handler.config.ItemMeterConfiguration;
import org.openhab.binding.nilm.internal.handler.item.ItemStates;
import org.openhab.binding.nilm.internal.handler.item.Measurements;
import org.openhab.binding.nilm.internal.home.history.Archive;
import org.openhab.binding.nilm.internal.home.history.FileArchive;
import org.openhab.binding.nilm.internal.home.history.SeriesArchive;
import org.openhab.binding.nilm.internal.meter.sum.MainsSum;
import org.openhab.core.types.State;

/** The histories that a bridge can import: those of its meter's Items, and the files in the binding's folder. */
@NonNullByDefault
public final class BridgeShelf implements Archive.Shelf {
    /** More than a year of readings every second. */
    private static final long LARGEST_UPLOAD = 1L << 30;

    /** Seconds of history in which an Item must have a state, or have had one before, to count as stored. */
    private static final double LATELY = 86_400;

    private final Persistence persistence;
    private final ItemStates items;
    private final @Nullable ItemMeterConfiguration meter;
    private final Path folder;
    private final String uploadName;
    private final Supplier<ZonedDateTime> now;

    /** @param meter null for a bridge that reads no Items */
    public BridgeShelf(
            Persistence persistence,
            ItemStates items,
            @Nullable ItemMeterConfiguration meter,
            Path folder,
            String uid,
            Supplier<ZonedDateTime> now) {
        this.persistence = persistence;
        this.items = items;
        this.meter = meter;
        this.folder = folder;
        this.uploadName = uid.replace(':', '.') + "-history";
        this.now = now;
    }

    @Override
    public List<String> services() {
        return meter == null ? List.of() : persistence.services();
    }

    @Override
    public Archive open(Archive.Origin origin) throws IOException {
        ItemMeterConfiguration configuration = meter;
        if (origin.file() || configuration == null) {
            requireFile(origin.name());
            return new FileArchive(
                    folder.resolve(origin.name()), origin.column(), now.get().getZone());
        }
        StoredItems stored = persistence
                .storedIn(origin.name())
                .orElseThrow(() -> new IOException(tr("That persistence service is not running.")));
        try {
            return archiveOf(stored, configuration);
        } catch (IllegalArgumentException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Every user may run an action, so only a file of this one folder can be named. */
    @Override
    public void requireFile(String name) throws IOException {
        if (!List.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
                .contains(name)) {
            throw new IOException(tr("There is no such persistence service, and no such file in {0}.", folder));
        }
    }

    @Override
    public String store(InputStream file) throws IOException {
        Path target = Files.createDirectories(folder).resolve(uploadName);
        try (OutputStream out = Files.newOutputStream(target)) {
            long size = 0;
            for (byte[] block = file.readNBytes(1 << 16); block.length > 0; block = file.readNBytes(1 << 16)) {
                size += block.length;
                if (size > LARGEST_UPLOAD) {
                    throw new IOException(tr("it is larger than 1 GB"));
                }
                out.write(block);
            }
        } catch (IOException e) {
            Files.deleteIfExists(target);
            throw e;
        }
        return uploadName;
    }

    private Archive archiveOf(StoredItems stored, ItemMeterConfiguration configuration) throws IOException {
        double time = now.get().toEpochSecond();
        MainsSum members = configuration.mainsSum(items::summands);
        // A Group may be stored while its members are not
        MainsSum sum = unstored(stored, members, time).isEmpty() ? members : configuration.mainsSum(List::of);
        Optional<String> missing = unstored(stored, sum, time);
        if (missing.isPresent()) {
            throw new IOException(tr("It has no states of Item {0}.", missing.get()));
        }
        List<String> names = Stream.concat(sum.names().stream(), Stream.of(configuration.voltageItem.strip()))
                .toList();
        double plainUnit = configuration.wattsPerPlainUnit();
        return new SeriesArchive(
                sum,
                configuration.reporting(),
                new SeriesArchive.Store() {
                    @Override
                    public List<SeriesArchive.Point> between(int value, double from, double to) throws IOException {
                        return names.get(value).isEmpty()
                                ? List.of()
                                : stored.between(names.get(value), from, to, number(value));
                    }

                    @Override
                    public double at(int value, double then) throws IOException {
                        return stored.latest(names.get(value), then, number(value))
                                .map(SeriesArchive.Point::value)
                                .orElse(Double.NaN);
                    }

                    private ToDoubleFunction<State> number(int value) {
                        return state -> value == names.size() - 1
                                ? Measurements.volts(state)
                                : Measurements.termOf(sum, value, state, plainUnit);
                    }
                },
                time);
    }

    private static Optional<String> unstored(StoredItems stored, MainsSum sum, double time) throws IOException {
        for (String item : sum.grid().names()) {
            if (stored.latest(item, time, state -> 0).isEmpty()
                    && stored.between(item, time - LATELY, time, state -> 0).isEmpty()) {
                return Optional.of(item);
            }
        }
        return Optional.empty();
    }
}
