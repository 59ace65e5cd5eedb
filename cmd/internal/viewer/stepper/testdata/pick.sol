class Dog method bark 1 end Dog
class Cat method purr 2 end Cat
class Pick
  method pet: day
    if day < 2 then Dog new else Cat new endif
end Pick

(Pick new pet: 3) bark + Cat new bark
