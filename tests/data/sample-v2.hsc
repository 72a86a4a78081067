// Hyperspeedcube puzzle log
version 2
program name=Hyperspeedcube version="2.0.0"
solve {
    replay #true
    puzzle id=ft_cube:3 version="1.0.1"
    duration 4500
    scramble full version=1 {
        twists "{1-2}R' 2U F2"
    }
    log {
        scramble time="2031-04-09T10:00:00.000Z"
        click layers=1 target=D reverse=#true
        twists D'
        undo
        twists "(F F) 2U'"; twists #"(R 2R)"#
        /-twists B
        undo
        undo
        redo
        end-session
    }
}
