/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.handler.config.BridgeConfiguration;
import org.openhab.binding.nilm.internal.handler.item.ItemStates;
import org.openhab.binding.nilm.internal.handler.item.SideInputs;
import org.openhab.binding.nilm.internal.home.ConfiguredLibrary;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.HouseholdListener;
import org.openhab.binding.nilm.internal.home.Setup;
import org.openhab.binding.nilm.internal.home.backup.DataException;
import org.openhab.binding.nilm.internal.home.backup.Restore;
import org.openhab.binding.nilm.internal.home.history.Archive;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.LibraryException;
import org.openhab.core.i18n.TimeZoneProvider;
import org.openhab.core.thing.ThingStatus;
import org.openhab.core.thing.ThingStatusDetail;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The life of a bridge from initialisation to disposal: it opens the household, connects the meter, keeps both going
 * on openHAB's scheduler, and starts over when the library file changes.
 */
@NonNullByDefault
final class BridgeRuntime implements AutoCloseable {
    private static final int MAINTENANCE_SECONDS = 60;

    private final Logger logger = LoggerFactory.getLogger(BridgeRuntime.class);
    private final Path folder;
    private final Restore restore;
    private final @Nullable Path libraryFile;
    private final BridgeConfiguration configuration;
    private final Function<Library, Setup> setup;
    private final Meter meter;
    private final ItemStates items;
    private final TimeZoneProvider zone;
    private final HouseholdListener listener;
    private final StatusReport report;
    private final List<Future<?>> jobs = new ArrayList<>();
    private volatile @Nullable Running running;
    private Archive.@Nullable Shelf shelf;
    private @Nullable String libraryVersion;
    private boolean closed;

    private record Running(Household household, SideInputs sideInputs) {}

    /** @throws IllegalArgumentException naming the setting that is wrong */
    BridgeRuntime(
            Path folder,
            BridgeConfiguration configuration,
            Meter meter,
            ItemStates items,
            TimeZoneProvider zone,
            HouseholdListener listener,
            Consumer<Status> status) {
        this.folder = folder;
        this.restore = new Restore(folder);
        this.libraryFile = configuration.libraryFile();
        this.configuration = configuration;
        this.setup = configuration.setup(folder, meter.reporting());
        this.meter = meter;
        this.items = items;
        this.zone = zone;
        this.listener = listener;
        this.report = new StatusReport(status);
    }

    synchronized void start(ScheduledExecutorService scheduler, Archive.Shelf archives) {
        shelf = archives;
        jobs.add(scheduler.scheduleWithFixedDelay(
                () -> survive(() -> household().ifPresent(home -> home.history().work())), 1, 1, TimeUnit.SECONDS));
        jobs.add(scheduler.scheduleWithFixedDelay(() -> survive(this::tick), 0, 1, TimeUnit.SECONDS));
        jobs.add(scheduler.scheduleWithFixedDelay(
                () -> survive(() -> household().ifPresent(Household::maintain)),
                MAINTENANCE_SECONDS,
                MAINTENANCE_SECONDS,
                TimeUnit.SECONDS));
    }

    /** Empty until the files are read, and while the library is faulty. */
    Optional<Household> household() {
        return Optional.ofNullable(running).map(Running::household);
    }

    /** The household runs on until the backup has proved sound. */
    String restore(InputStream backup) throws DataException {
        try {
            Library configured = ConfiguredLibrary.assemble(libraryFile, configuration.appliances);
            String answer = restore.prepare(backup, setup.apply(configured), zone.getTimeZone());
            synchronized (this) {
                if (!closed) {
                    stop();
                    try {
                        restore.complete();
                    } finally {
                        open();
                    }
                }
            }
            return answer;
        } catch (LibraryException | IOException e) {
            throw new DataException(tr("The backup could not be put in place ({0}).", e.getMessage()));
        }
    }

    /** Returns once the port is free and the state is saved, since its successor needs both. */
    @Override
    public synchronized void close() {
        closed = true;
        report.close();
        jobs.forEach(job -> job.cancel(false));
        stop();
    }

    private synchronized void tick() {
        if (closed) {
            return;
        }
        String version = versionOf(libraryFile);
        if (!version.equals(libraryVersion)) {
            libraryVersion = version;
            stop();
            open();
        }
        Running now = running;
        if (now != null) {
            meter.check();
            now.sideInputs().check(zone.getTimeZone());
            now.household().tick();
            List<String> problems = now.household().problems();
            report.note(
                    problems.isEmpty()
                            ? now.sideInputs()
                                    .unusableItem()
                                    .map(item -> Status.text("item-unusable", item))
                                    .orElse("")
                            : String.join(" ", problems));
        }
    }

    private void open() {
        try {
            restore.complete();
        } catch (IOException e) {
            logger.warn("The backup for {} could not be put in place: {}", folder.getFileName(), e.getMessage());
        }
        try {
            Library library = ConfiguredLibrary.assemble(libraryFile, configuration.appliances);
            Household household = Household.open(setup.apply(library), listener);
            Optional.ofNullable(shelf).ifPresent(household.history()::use);
            SideInputs sideInputs = new SideInputs(items, household, configuration, meter::subtracts);
            sideInputs.check(zone.getTimeZone());
            running = new Running(household, sideInputs);
            report.status(Status.WAITING);
            meter.connect(household, report::status);
        } catch (LibraryException e) {
            report.status(Status.misconfigured(e.getMessage()));
        } catch (RuntimeException e) {
            report.status(new Status(ThingStatus.OFFLINE, ThingStatusDetail.NONE, "@text/status.failed"));
            throw e;
        }
    }

    private void stop() {
        Running was = running;
        running = null;
        if (was != null) {
            meter.close();
            was.sideInputs().close();
            was.household().close();
        }
    }

    /** The scheduler would silently end a job that throws. */
    private void survive(Runnable job) {
        try {
            job.run();
        } catch (RuntimeException e) {
            logger.error("Unexpected failure of {}; please report it", folder.getFileName(), e);
        }
    }

    /** Changes when the file is edited, replaced, created, removed or made readable. */
    private static String versionOf(@Nullable Path file) {
        if (file == null) {
            return "";
        }
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return attributes.lastModifiedTime() + " " + attributes.size() + " " + Files.isReadable(file);
        } catch (IOException e) {
            return "";
        }
    }
}
