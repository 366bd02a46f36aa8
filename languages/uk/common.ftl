# wear offset: коректор зносу; an offset (the change made): корекція; key in: ввести; zero: обнулити; advice: порада
# insert: пластина; edge: кромка; flank wear: знос задньої поверхні; sister: дублер; turret: револьвер; probe: щуп
# machine: верстат; control: стійка (ЧПК); node: вузол; daemon: сервер; mailbox: скринька; coolant: МОР
# job: завдання; part: деталь; lot: партія; run: серія; feature: параметр; size: розмір; characteristic: характеристика
# reading: замір; to gauge: виміряти; a gauge: прилад; go/no-go gauge: калібр ПР/НЕ; gauge room: лабораторія; runout: биття
# tolerance: допуск; limit: межа; target: ціль; fit: посадка; drift: дрейф; heat: нагрів; chatter: вібрація; dress: правити
# setter: наладчик; setting up: налагодження; setup: налаштування; trial cut: пробна деталь; commissioning: атестація
# suspect: сумнівний; hold: заблокувати; sort: розсортувати; release: розблокувати; cut: прохід; blank: заготовка
# alert: сповіщення; alarm: тривога; log: журнал; entry: запис; void: анулювати; undo: відмінити; cancel: скасувати
#
# Never write «змінити на { $amount }» of an offset: that can be read as "set to". Write «додати».

language-name = Українська
decimal-mark = ,
between-sentences = { " " }
between-items = { ", " }
between-sizes = { "; " }
between-clauses = { "; " }
between-all = { " і " }
between-choices = { " або " }

parts =
    { $count ->
        [one] { $count } деталь
        [few] { $count } деталі
       *[many] { $count } деталей
    }
seconds = { $count } с
minutes = { $count } хв
hours = { $count } год
tool-of-turret = { $tool } (револьвер { $turret })

cancel = Скасувати
close = Закрити
enter = Ввести
is-that-right = Усе правильно?

alert-kind =
    { $kind ->
        [stop] Запит на зупинку
        [out_of_tolerance] Поза допуском
        [wrong_offset] Хибна корекція
        [question] Запитання
        [readjust] Внесіть корекцію
        [offset_conflict] Жодна корекція не підходить
        [change_tool] Замініть пластину
        [gauge] Виміряйте
        [silent_node] Немає даних
        [node_fault] Перевірте вузол
        [power] Стоп
        [cut] Перевірте різання
        [coolant] МОР
        [unstable] Нестабільний розмір
        [sensor] Збій датчика
        [model] Перевірте налаштування
        [dress] Проведіть правку круга
       *[shaft_table] Завантажте таблицю
    }
heading-cause =
    { $cause ->
        [heat] нагрів
        [wear] знос
        [chipping] скол
        [stock] заготовка
        [sensor] датчик або засіб вимірювання
        [coolant] МОР
        [setting] прив’язка інструмента
       *[unknown] невідомо
    }
heading-state =
    { $state ->
        [acknowledged] переглянуто
        [snoozed] відкладено
       *[closed] закрито
    }
heading-overdue = прострочено
heading-stale = за старими даними

sensor-fault =
    { $fault ->
        [timeout] не відповідає
        [disconnected] від’єднано
        [refused] запит відхилено
        [garbled] дані спотворено
        [open] обрив
        [shorted] коротке замикання
        [out_of_range] поза діапазоном
        [unsettled] значення не встановилося
        [missing] немає значень
        [frozen] значення застигло
        [jumping] стрибки
        [noisy] шум
       *[invalid] недійсне значення
    }

author =
    { $key ->
        [operator] оператор
        [the_control] стійка ЧПК
        [the_configuration_file] файл конфігурації
        [the_gauge_room] лабораторія
       *[person] { $name }
    }
