# wear offset: корректор износа; offset (the register): корректор; offset (a change of it): коррекция; add: прибавить; key in: ввести
# insert: пластина; edge: кромка; flank wear: износ по задней поверхности; sister tool: дублёр; turret: револьвер; tool probe: датчик инструмента
# job: задание; part: деталь; lot: партия; run: серия; revision: редакция; blank: заготовка; stock: материал
# feature: параметр; size: размер; characteristic: характеристика; limit: предел; tolerance: допуск; target: целевой размер; fit: поле допуска
# reading: замер; to gauge: измерить; a gauge: прибор; go/no-go gauge: калибр ПР/НЕ; gauge room: лаборатория ОТК; runout: биение
# control: стойка; node: шлюз; daemon: сервер; mailbox: буфер коррекции; PLC: ПЛК; commissioning: аттестация
# setter: наладчик; setting up: наладка; setup: настройка; trial cut: пробная деталь; advice: рекомендация; alert: оповещение; alarm: тревога
# suspect parts: сомнительные детали; hold: заблокировать; sort: сортировать; release: разблокировать; good: годная; bad: брак
# log: журнал; entry: запись; void: аннулировать; undo: отменить
# heat: нагрев; drift: уход размера; chatter: вибрация; chipping: скол; coolant: СОЖ; dressing: правка круга

language-name = Русский
decimal-mark = ,
between-sentences = { " " }
between-items = { ", " }
between-sizes = { "; " }
between-clauses = { "; " }
between-all = { " и " }
between-choices = { " или " }

parts =
    { $count ->
        [one] { $count } деталь
        [few] { $count } детали
       *[many] { $count } деталей
    }
seconds = { $count } с
minutes = { $count } мин
hours = { $count } ч
tool-of-turret = { $tool } (револьвер { $turret })

cancel = Отмена
close = Закрыть
enter = Ввод
is-that-right = Всё верно?

alert-kind =
    { $kind ->
        [stop] Запрос остановки
        [out_of_tolerance] Вне допуска
        [wrong_offset] Ошибка коррекции
        [question] Вопрос
        [readjust] Введите коррекцию
        [offset_conflict] Коррекция не поможет
        [change_tool] Смените пластину
        [gauge] Измерьте
        [silent_node] Нет данных
        [node_fault] Проверьте шлюз
        [power] Стоп
        [cut] Проверьте резание
        [coolant] СОЖ
        [unstable] Размер нестабилен
        [sensor] Сбой датчика
        [model] Проверьте настройку
        [dress] Правьте круг
       *[shaft_table] Загрузите таблицу
    }
heading-cause =
    { $cause ->
        [heat] нагрев
        [wear] износ
        [chipping] скол
        [stock] материал
        [sensor] датчик или средство измерения
        [coolant] СОЖ
        [setting] привязка инструмента
       *[unknown] причина неизвестна
    }
heading-state =
    { $state ->
        [acknowledged] просмотрено
        [snoozed] отложено
       *[closed] закрыто
    }
heading-overdue = просрочено
heading-stale = по старым данным

sensor-fault =
    { $fault ->
        [timeout] нет ответа
        [disconnected] нет соединения
        [refused] запрос отклонён
        [garbled] данные искажены
        [open] обрыв
        [shorted] замыкание
        [out_of_range] вне диапазона
        [unsettled] значение не установилось
        [missing] нет значений
        [frozen] значение застыло
        [jumping] скачки
        [noisy] помехи
       *[invalid] неверное значение
    }

author =
    { $key ->
        [operator] оператор
        [the_control] стойка
        [the_configuration_file] файл настроек
        [the_gauge_room] лаборатория ОТК
       *[person] { $name }
    }
