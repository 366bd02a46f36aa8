# offset (the stored value): korektor; offset (a change of it): korekta; wear offset: korektor zużycia; advice: zalecenie
# part: detal; job: zlecenie; lot: partia; trial cut: detal próbny; blank: półfabrykat; stock: materiał
# feature: cecha; characteristic: charakterystyka; size: wymiar; limit: granica; target: wymiar docelowy; runout: bicie
# reading: pomiar; gauge: przyrząd; go/no-go gauge: sprawdzian; check: kontrola; passed, failed: zgodny, niezgodny
# insert: płytka; edge: ostrze; flank wear: zużycie ostrza (VB); sister: narzędzie siostrzane; turret: głowica
# cut: przejście; chatter: drgania; heat: temperatura; to dress a wheel: obciągać ściernicę
# control: sterowanie; node: węzeł; daemon: serwer; mailbox: skrzynka; commissioning: weryfikacja
# setter: ustawiacz; setting up: ustawianie; setup: ustawienia; tool setter: sonda narzędziowa; gauge room: izba pomiarowa
# suspect: podejrzany; hold: zablokować; sort: sortować; release: zwolnić
# log: dziennik; entry: wpis; void: unieważnić; undo: cofnąć; put right: poprawić

language-name = Polski
decimal-mark = ,
between-sentences = { " " }
between-items = { ", " }
between-sizes = { "; " }
between-clauses = { "; " }
between-all = { " i " }
between-choices = { " lub " }

parts =
    { $count ->
        [one] { $count } detal
        [few] { $count } detale
       *[many] { $count } detali
    }
seconds = { $count } s
minutes = { $count } min
hours = { $count } h
tool-of-turret = { $tool } (głowica { $turret })

cancel = Anuluj
close = Zamknij
enter = Zatwierdź
is-that-right = Czy to się zgadza?

alert-kind =
    { $kind ->
        [stop] Żądanie zatrzymania
        [out_of_tolerance] Poza tolerancją
        [wrong_offset] Błędna korekta
        [question] Pytanie
        [readjust] Zmień korektor
        [offset_conflict] Żadna korekta nie pasuje
        [change_tool] Wymień płytkę
        [gauge] Zmierz
        [silent_node] Brak danych
        [node_fault] Sprawdź węzeł
        [power] Zatrzymaj
        [cut] Sprawdź skrawanie
        [coolant] Chłodziwo
        [unstable] Niestabilny wymiar
        [sensor] Usterka czujnika
        [model] Sprawdź ustawienia
        [dress] Obciągnij ściernicę
       *[shaft_table] Wczytaj tabelę
    }
heading-cause =
    { $cause ->
        [heat] temperatura
        [wear] zużycie
        [chipping] wykruszenie
        [stock] materiał
        [sensor] czujnik lub przyrząd pomiarowy
        [coolant] chłodziwo
        [setting] ustawienie narzędzia
       *[unknown] przyczyna nieznana
    }
heading-state =
    { $state ->
        [acknowledged] przeczytano
        [snoozed] odroczono
       *[closed] zamknięto
    }
heading-overdue = po terminie
heading-stale = ze starych danych

sensor-fault =
    { $fault ->
        [timeout] brak odpowiedzi
        [disconnected] rozłączenie
        [refused] odmowa
        [garbled] zniekształcone dane
        [open] przerwa w obwodzie
        [shorted] zwarcie
        [out_of_range] poza zakresem
        [unsettled] wartość nieustalona
        [missing] brak wartości
        [frozen] wartość stoi
        [jumping] wartość skacze
        [noisy] szumy
       *[invalid] błędna wartość
    }

author =
    { $key ->
        [operator] operator
        [the_control] sterowanie
        [the_configuration_file] plik konfiguracyjny
        [the_gauge_room] izba pomiarowa
       *[person] { $name }
    }
