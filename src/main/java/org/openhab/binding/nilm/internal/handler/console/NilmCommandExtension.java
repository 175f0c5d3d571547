/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.console;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.handler.bridge.HouseholdBridge;
import org.openhab.binding.nilm.internal.handler.config.NilmBindingConstants;
import org.openhab.core.i18n.TimeZoneProvider;
import org.openhab.core.io.console.Console;
import org.openhab.core.io.console.ConsoleCommandCompleter;
import org.openhab.core.io.console.StringsCompleter;
import org.openhab.core.io.console.extensions.AbstractConsoleCommandExtension;
import org.openhab.core.io.console.extensions.ConsoleCommandExtension;
import org.openhab.core.thing.ThingRegistry;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The console command {@code openhab:nilm}, which teaches appliances and manages their models. */
@NonNullByDefault
@Component(service = ConsoleCommandExtension.class)
public class NilmCommandExtension extends AbstractConsoleCommandExtension implements ConsoleCommandCompleter {
    private static final String UID_PREFIX = NilmBindingConstants.BINDING_ID + ":";

    private final ThingRegistry things;
    private final List<Subcommand> subcommands;

    @Activate
    public NilmCommandExtension(@Reference ThingRegistry things, @Reference TimeZoneProvider zone) {
        super(NilmBindingConstants.BINDING_ID, tr("Teach appliances to the NILM binding."));
        this.things = things;
        this.subcommands = Subcommand.all(() -> ZonedDateTime.now(zone.getTimeZone()));
    }

    @Override
    public void execute(String[] args, Console console) {
        int at = subcommandIndex(args);
        Optional<Subcommand> found = subcommand(args);
        if (found.isEmpty()) {
            printUsage(console);
            return;
        }
        Subcommand subcommand = found.get();
        List<String> arguments = List.of(args).subList(at + 1, args.length);
        List<HouseholdBridge> bridges = bridges(args);
        if (!subcommand.accepts(arguments)) {
            console.println(tr("Usage: {0}. Put quotes around a name with spaces.", usage(subcommand)));
        } else if (bridges.size() == 1) {
            subcommand.run(bridges.get(0), arguments).message().lines().forEach(console::println);
        } else if (uids().isEmpty()) {
            console.println(tr("There is no enabled NILM bridge. Add a nilm:emontx or nilm:meter Thing first."));
        } else {
            console.println(tr("Begin with the UID of a bridge: {0}", String.join(", ", uids())));
        }
    }

    @Override
    public List<String> getUsages() {
        return subcommands.stream().map(this::usage).toList();
    }

    @Override
    public @Nullable ConsoleCommandCompleter getCompleter() {
        return this;
    }

    @Override
    public boolean complete(String[] args, int argumentIndex, int position, List<String> candidates) {
        int at = subcommandIndex(args);
        List<String> words = new ArrayList<>();
        if (argumentIndex == 0) {
            words.addAll(uids());
        }
        if (argumentIndex <= at) {
            subcommands.forEach(subcommand -> words.add(subcommand.name()));
        } else {
            subcommand(args)
                    .ifPresent(subcommand -> words.addAll(subcommand.choices(argumentIndex - at - 1, bridges(args))));
        }
        return new StringsCompleter(words, false).complete(args, argumentIndex, position, candidates);
    }

    private String usage(Subcommand subcommand) {
        return buildCommandUsage("[<bridgeUID>] " + subcommand.syntax(), subcommand.description());
    }

    private Optional<Subcommand> subcommand(String[] args) {
        int at = subcommandIndex(args);
        return subcommands.stream()
                .filter(one -> at < args.length && one.name().equals(args[at]))
                .findFirst();
    }

    /** The bridge that the arguments name, or all of them. */
    private List<HouseholdBridge> bridges(String[] args) {
        return HouseholdBridge.all(things).stream()
                .filter(bridge -> subcommandIndex(args) == 0 || bridge.uid().equals(args[0]))
                .toList();
    }

    private List<String> uids() {
        return HouseholdBridge.all(things).stream().map(HouseholdBridge::uid).toList();
    }

    private static int subcommandIndex(String[] args) {
        return args.length > 0 && args[0].startsWith(UID_PREFIX) ? 1 : 0;
    }
}
